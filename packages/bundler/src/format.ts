// What the bundler writes and the loader reads. A bundle holds its own loader, so their versions always match.

/** Where some compressed bytes lie in the payload. */
export type Slice = readonly [offset: number, length: number];

/** A file that is unpacked before use. */
export interface TreeFile {
  /** Relative to its tree, with forward slashes. */
  readonly path: string;
  readonly sha256: string;
  readonly isExecutable: boolean;
  readonly slice: Slice;
}

/** Files that are unpacked together. */
export interface Tree {
  readonly files: readonly TreeFile[];
  /** The system and processor that its addons need, if it has any. */
  readonly platform: string | undefined;
}

/** A program: the application, a plugin package, or the host's side of a plugin's process. */
export interface Unit {
  /** The first is the entry. */
  readonly chunks: readonly Slice[];
  /** The hashes of the trees that it uses. */
  readonly trees: readonly string[];
}

/** Where a package lay when it was bundled. */
export interface PackagePlace {
  readonly name: string;
  /** Relative to the application's package, with forward slashes. */
  readonly directory: string;
  /** It is `"preset"` for a package that only a preset brings. */
  readonly origin: "dependency" | "folder" | "added" | "preset";
}

/** A plugin package, as the host is told of it. */
export interface PackageInfo extends PackagePlace {
  readonly version: string;
  readonly plugins: readonly unknown[];
  /** The presets that bring it, directly or through other presets. */
  readonly presets: readonly PackagePlace[];
}

/** The table of contents of a payload. */
export interface Contents {
  readonly application: Unit;
  readonly pluginProcess: Unit | undefined;
  readonly packages: readonly (PackageInfo & { readonly unit: Unit })[];
  /** By hash, where each tree's description lies. */
  readonly trees: Readonly<Record<string, Slice>>;
}

/** What the loader needs to find the rest. */
export interface Header {
  readonly version: 1;
  readonly isExecutable: boolean;
  readonly payloadBytes: number;
  readonly contents: Slice;
}

/** The name under which a chunk's code knows the loader. */
export const LOADER = "__partwise";

/** The prefix of a chunk's specifier. The chunk's number follows. */
export const CHUNK_SCHEME = "partwise-chunk:";

/** The prefix of an unpacked file's specifier. A tree's hash, a slash and a path in the tree follow. */
export const TREE_SCHEME = "partwise-tree:";

/** The name of the payload among an executable's assets. */
export const PAYLOAD_ASSET = "payload";

/** Ends a script, after its payload, so that a truncated copy is noticed. */
export const END_MARK = " end of bundle";

/** With this set, a bundle runs the host's side of a plugin's process. */
export const PLUGIN_PROCESS_VARIABLE = "PARTWISE_PLUGIN_PROCESS";
