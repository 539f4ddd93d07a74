/** A shorter value, such as `1`, occurs in its formula by chance. */
const MIN_LITERAL_LENGTH = 8;

/** A cell's name, such as `B7`. Both numbers count from 1. */
export function cellName(column: number, row: number): string {
  let letters = "";
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return `${letters}${row}`;
}

/** The column and row of a cell's name. */
export function cellPlace(name: string): { column: number; row: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,9})$/.exec(name.toUpperCase()) ?? [];
  if (!letters) return undefined;

  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { column, row: Number(digits) };
}

/** A count or position from an attribute, if it holds a sensible one. */
export function positiveNumber(text: string | undefined): number | undefined {
  return /^[1-9]\d{0,8}$/.test(text ?? "") ? Number(text) : undefined;
}

/** Whether a formula holds its own result, so that writing both would give each finding twice. */
export function containsResult(formula: string, value: string): boolean {
  return value.length >= MIN_LITERAL_LENGTH && formula.includes(value);
}
