/** A value of this length cannot be guessed from its hash. */
const MIN_UNGUESSABLE_LENGTH = 24;

/** Gives the findings of one input fingerprints that hold no line number. */
export class Fingerprints {
  readonly #seen: Map<string, number> = new Map();

  /** Repeats of one value in one part are told apart by their order. */
  next(plugin: string, rule: string, path: readonly string[], value: string): string {
    // A short value, such as a password, adds only 12 bits, so trying guesses against a fingerprint proves nothing.
    const digest = sha256(value).slice(0, value.length < MIN_UNGUESSABLE_LENGTH ? 3 : 64);
    const key = JSON.stringify([plugin, rule, path, digest]);

    const occurrence = this.#seen.get(key) ?? 0;
    this.#seen.set(key, occurrence + 1);
    return sha256(`${key}${occurrence}`).slice(0, 32);
  }
}

/** In hexadecimal. */
export function sha256(text: string): string {
  // Loaded here, so that a scan that finds nothing does not wait for it.
  return process.getBuiltinModule("node:crypto").hash("sha256", text);
}
