/**
 * What a file made by `@partwise/bundler` offers to the host inside it. The two may be of different releases,
 * so this is found under a global symbol and carries a version.
 */
export interface Bundle {
  readonly version: 1;
  /** The path, on no disk, that stands for the folder of the application's package. */
  readonly root: string;
  readonly packages: readonly EmbeddedPackage[];
  /** The script that is running, or `undefined` if it is an executable. */
  readonly script: string | undefined;
  /** Whether it can be started as a plugin's process: see {@link PLUGIN_PROCESS_VARIABLE}. */
  readonly runsInput?: boolean;
}

/** Where a package lay when it was bundled. */
export interface PackagePlace {
  readonly name: string;
  /** A path under the bundle's root. */
  readonly directory: string;
  /** It is a dependency of the application, lay in one of its folders, was added when bundling, or came with a preset. */
  readonly origin: "dependency" | "folder" | "added" | "preset";
}

/** A plugin package inside a bundle. */
export interface EmbeddedPackage extends PackagePlace {
  readonly version: string;
  /** The presets that bring it. A source that selects one of them selects this package. */
  readonly presets?: readonly PackagePlace[];
  /** The plugins of its manifest. */
  readonly plugins: readonly unknown[];
  /** Unpacks and verifies whatever must be real files, and gives the paths that loading will read. */
  prepare(): readonly string[];
  /** Gives its entry's exports. In a plugin's process, it gets what `prepare` gave in the host's, and writes nothing. */
  load(prepared: readonly string[]): Promise<Record<string, unknown>>;
}

/** With this variable set, a bundle runs the program on its standard input in place of the application. */
export const PLUGIN_PROCESS_VARIABLE = "PARTWISE_PLUGIN_PROCESS";

/** The bundle that this process runs from, if it does. */
export function currentBundle(): Bundle | undefined {
  return Reflect.get(globalThis, Symbol.for("partwise.bundle"));
}
