import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Contents, Tree, TreeFile } from "../format.js";
import { LoaderError } from "./loader-error.js";
import { damaged, type ReadSlice } from "./open-payload.js";

/** Where the things that must be real files are kept. */
export interface Cache {
  /** Gives the folder of a tree, every file of which has been verified in this run. */
  unpack(hash: string): string;
  /** Accepts, without checking again, the folders that the parent process has just verified. */
  adopt(folders: readonly string[]): void;
}

/** Touches no disk until a tree is needed. */
export function createCache(trees: Contents["trees"], read: ReadSlice): Cache {
  const verified = new Map<string, string>();

  function unpackTree(hash: string): string {
    const slice = trees[hash];
    if (!slice) throw new RangeError(`the bundle has no tree ${hash}`);

    const { files, platform }: Tree = JSON.parse(read(slice).toString());
    checkPlatform(platform);

    let cache = "the cache folder";
    try {
      cache = cacheFolder();
      const folder = join(makePrivate(cache), hash);
      for (const file of files) {
        const path = join(folder, file.path);
        if (!isIntact(path, file)) replace(path, read(file.slice), file);
      }
      return folder;
    } catch (error) {
      if (error instanceof LoaderError || !(error instanceof Error)) throw error;

      const remedy = "Set PARTWISE_CACHE_DIR to a folder that you, and only you, can write to.";
      throw new LoaderError("PARTWISE_CACHE", `Cannot unpack files to ${cache}: ${error.message}. ${remedy}`);
    }
  }

  return {
    unpack(hash) {
      const folder = verified.get(hash) ?? unpackTree(hash);
      verified.set(hash, folder);
      return folder;
    },
    adopt(folders) {
      for (const folder of folders) verified.set(basename(folder), folder);
    },
  };
}

function checkPlatform(needed: string | undefined): void {
  const actual = `${process.platform}-${process.arch}`;
  if (needed === undefined || needed === actual) return;

  const message = `This bundle holds a native addon for ${needed}. Use one that was made on ${actual}.`;
  throw new LoaderError("PARTWISE_PLATFORM", message);
}

function cacheFolder(): string {
  const { PARTWISE_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (PARTWISE_CACHE_DIR) return resolve(PARTWISE_CACHE_DIR);

  const home = (): string => require("node:os").homedir();
  if (process.platform === "darwin") return join(home(), "Library", "Caches", "partwise");
  if (process.platform === "win32") return join(LOCALAPPDATA || join(home(), "AppData", "Local"), "partwise");
  return resolve(XDG_CACHE_HOME || join(home(), ".cache"), "partwise");
}

/** Anyone else with write access could swap a file between its check and its use. */
function makePrivate(cache: string): string {
  const folder = join(cache, "unpacked-1");
  mkdirSync(folder, { recursive: true, mode: 0o700 });

  const user = process.getuid?.();
  if (user !== undefined) {
    const parent = statSync(cache);
    const isSticky = (parent.mode & 0o1000) !== 0;
    if (parent.mode & 0o002 && !isSticky) throw new Error("everyone may write to it");

    const { uid, mode } = lstatSync(folder);
    if (uid !== user) throw new Error("it belongs to another user");
    if (mode & 0o077) chmodSync(folder, 0o700);
  }
  return realpathSync(folder);
}

function isIntact(path: string, { sha256 }: TreeFile): boolean {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  return hashOf(readFileSync(path)) === sha256;
}

function hashOf(bytes: Buffer): string {
  return crypto().createHash("sha256").update(bytes).digest("hex");
}

/** A rename shows other processes the whole file or none of it, so two first starts need no lock. */
function replace(path: string, bytes: Buffer, file: TreeFile): void {
  if (hashOf(bytes) !== file.sha256) throw damaged("This program's file");

  const temporaryFile = `${path}.${crypto().randomUUID()}.tmp`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });

  try {
    writeFileSync(temporaryFile, bytes, { mode: file.isExecutable ? 0o700 : 0o600 });
    if (lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) rmSync(path, { recursive: true });
    renameSync(temporaryFile, path);
  } catch (error) {
    // Windows refuses to replace an addon that a quicker process has loaded.
    if (!isIntact(path, file)) throw error;
  } finally {
    rmSync(temporaryFile, { force: true });
  }
}

/** Loaded late, since most runs unpack nothing. */
function crypto(): typeof import("node:crypto") {
  return require("node:crypto");
}
