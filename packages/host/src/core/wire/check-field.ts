/** A list as it is on the wire, checked. */
export function asList(data: unknown): unknown[] {
  if (Array.isArray(data)) return data;
  throw new TypeError("it sent something else in place of a list");
}

/** A whole number from 0 as it is on the wire, checked. */
export function asCount(data: unknown): number {
  if (typeof data === "number" && Number.isSafeInteger(data) && data >= 0) return data;
  throw new TypeError("it sent something else in place of a number");
}

/** A text as it is on the wire, checked. */
export function asText(data: unknown): string {
  if (typeof data === "string") return data;
  throw new TypeError("it sent something else in place of text");
}
