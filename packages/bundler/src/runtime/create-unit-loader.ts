import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { CHUNK_SCHEME, LOADER, TREE_SCHEME, type Unit } from "../format.js";
import type { Cache } from "./create-cache.js";
import type { ReadSlice } from "./open-payload.js";

/** Does what `import()` does. */
export type ImportModule = (specifier: string, options?: ImportCallOptions) => Promise<object>;

/** What all the units of a bundle share. */
interface LoaderContext {
  readonly root: string;
  readonly read: ReadSlice;
  readonly cache: Cache;
  /** Resolves from the bundle's own file. */
  readonly require: NodeJS.Require;
  /** Resolves from there too. */
  readonly importModule: ImportModule;
}

/** Makes the function that runs a unit once and gives its exports. A chunk is read only when it is imported. */
export function createUnitLoader(
  unit: Unit,
  label: string,
  { root, read, cache, require, importModule }: LoaderContext,
): () => Promise<object> {
  const started = new Map<number, Promise<object>>();

  function loadChunk(index: number): Promise<object> {
    const exports = started.get(index) ?? runChunk(index);
    started.set(index, exports);
    return exports;
  }

  async function runChunk(index: number): Promise<object> {
    const slice = unit.chunks[index];
    if (!slice) throw new RangeError(`${label} has no chunk ${index}`);

    const filename = `bundle:${label}/${index}.js`;
    const run = compileFunction(read(slice).toString(), [LOADER, "require"], { filename });
    return run(loader, Object.assign(requireModule, require));
  }

  function unpackedFile(specifier: string): string {
    const [hash = "", ...path] = specifier.slice(TREE_SCHEME.length).split("/");
    return join(cache.unpack(hash), ...path);
  }

  function requireModule(specifier: string): unknown {
    return require(specifier.startsWith(TREE_SCHEME) ? unpackedFile(specifier) : specifier);
  }

  const loader = {
    /** Replaces `import()`, which a chunk does not have. */
    async import(target: unknown, options?: ImportCallOptions): Promise<object> {
      const specifier = String(target);
      if (specifier.startsWith(CHUNK_SCHEME)) return loadChunk(Number(specifier.slice(CHUNK_SCHEME.length)));
      if (specifier.startsWith(TREE_SCHEME)) return importModule(pathToFileURL(unpackedFile(specifier)).href);
      return importModule(specifier, options);
    },

    /** Holds one of Node's modules, and loads it on first use. Most runs use few of those that are imported. */
    builtin(name: string): { readonly exports: unknown } {
      return {
        get exports(): unknown {
          return Object.defineProperty(this, "exports", { value: require(name) }).exports;
        },
      };
    },

    /** Replaces `import.meta`: under the virtual root, or in the tree that holds an asset. */
    meta(location: string, tree?: string): object {
      const filename = join(tree === undefined ? root : cache.unpack(tree), location);
      return { filename, dirname: dirname(filename), url: pathToFileURL(filename).href };
    },
  };

  return () => loadChunk(0);
}
