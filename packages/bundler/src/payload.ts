import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { brotliCompressSync, constants } from "node:zlib";
import type { Slice, Tree } from "./format.js";

/** Node reads a whole script at every start, so smaller is faster. Qualities 10 and 11 take ten times as long. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } };

/** Gathers all that a bundle embeds, each piece compressed apart and stored once. */
export class Payload {
  /** By hash, where each tree's description lies. */
  readonly trees: Record<string, Slice> = {};
  readonly #slices = new Map<string, Slice>();
  readonly #pieces: Buffer[] = [];
  #length = 0;

  /** Stores some bytes. */
  add(content: string | Buffer): Slice {
    const hash = sha256(content);
    const known = this.#slices.get(hash);
    if (known) return known;

    const stored = brotliCompressSync(content, COMPRESSION);
    const slice: Slice = [this.#length, stored.length];
    this.#slices.set(hash, slice);

    // Slices start at multiples of three bytes, so that the base64 of each can be decoded alone.
    const padding = Buffer.alloc((3 - (stored.length % 3)) % 3);
    this.#pieces.push(stored, padding);
    this.#length += stored.length + padding.length;
    return slice;
  }

  /** Stores the files of a tree. */
  addTree({ hash, files }: HashedTree): void {
    const tree: Tree = {
      files: files.map(({ source, ...file }) => ({ ...file, slice: this.add(readFileSync(source)) })),
      platform: files.some(({ path }) => path.endsWith(".node"))
        ? `${process.platform}-${process.arch}`
        : undefined,
    };
    this.trees[hash] ??= this.add(JSON.stringify(tree));
  }

  /** All that has been stored. */
  toBuffer(): Buffer {
    return Buffer.concat(this.#pieces);
  }
}

/** Files on this machine that will be unpacked together. */
export interface HashedTree {
  readonly hash: string;
  readonly files: readonly { path: string; source: string; sha256: string; isExecutable: boolean }[];
}

/** Names a tree by its content. `sources` gives the file for each path in the tree. */
export function hashTree(sources: ReadonlyMap<string, string>): HashedTree {
  const files = [...sources]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, source]) => ({
      path,
      source,
      sha256: sha256(readFileSync(source)),
      isExecutable: (statSync(source).mode & 0o100) !== 0,
    }));

  const identity = JSON.stringify(files.map(({ source: _, ...file }) => file));
  return { hash: sha256(identity).slice(0, 32), files };
}

function sha256(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}
