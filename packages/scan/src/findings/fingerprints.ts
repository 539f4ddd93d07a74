/** A value of this length cannot be guessed from its hash. */
const MIN_UNGUESSABLE_LENGTH = 24;

/** Creates fingerprints for the findings of one input. They do not depend on line numbers. */
export class Fingerprints {
  readonly #seen: Map<string, number> = new Map();

  /** Repeats of one value in one part are told apart by their order. */
  next(plugin: string, rule: string, path: readonly string[], value: string): string {
    // Use only 12 bits of a short value's hash, so that a fingerprint cannot confirm a guessed password.
    const digest = sha256(value).slice(0, value.length < MIN_UNGUESSABLE_LENGTH ? 3 : 64);
    const key = JSON.stringify([plugin, rule, path, digest]);

    const occurrence = this.#seen.get(key) ?? 0;
    this.#seen.set(key, occurrence + 1);
    return sha256(`${key}${occurrence}`).slice(0, 32);
  }
}

/** The SHA-256 hash of a text, in hexadecimal. */
export function sha256(text: string): string {
  // Loaded here, so that a scan that finds nothing does not wait for it.
  return process.getBuiltinModule("node:crypto").hash("sha256", text);
}
