// chardet is CommonJS, and a bundler keeps its named exports only for a static import. Load this file lazily instead.
import { analyse } from "chardet";

/** The code pages that the bytes could be in, likeliest first, each with a confidence from 0 to 100. */
export function rankCodePages(bytes: Uint8Array): readonly { name: string; confidence: number }[] {
  return analyse(bytes);
}
