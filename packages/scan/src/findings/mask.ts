/** The text that replaces the hidden characters of a match. */
export const MASK = "****";

/** Shorter values are too likely to be ordinary words of a message or a name. */
const MIN_REDACTED = 6;

const MAX_REVEALED = 120;

/** How many leading characters of a match may be shown. */
export function revealedLength(value: string, reveal: number | undefined): number {
  const usual = value.length >= 20 ? 4 : 0;
  return Math.min(reveal ?? usual, MAX_REVEALED);
}

/** A match as it may be shown. */
export function mask(value: string, reveal: number | undefined): string {
  const count = revealedLength(value, reveal);

  // Copy the slice. Otherwise it would keep the whole original text in memory.
  const shown = Buffer.from(value.slice(0, count)).toString();
  return count >= value.length ? shown : `${shown}${MASK}`;
}

/** Masks a matched value in another text, such as a message that quotes it. */
export function redact(text: string, value: string, masked: string): string {
  return value.length < MIN_REDACTED ? text : text.replaceAll(value, () => masked);
}
