import type { FileSource, LogEntry, ModuleSource, PackageSource } from "../api/host-options.js";
import type { Candidate, Discovered, FileCandidate } from "../manifest/candidate.js";
import type { Runtime } from "../runtime/runtime.js";
import type { HostFailure } from "./host-failure.js";
import type { PluginPolicy } from "./policy.js";

/** All that the core needs of the JavaScript runtime: finding code, running it, and keeping files. */
export interface Platform {
  /**
   * Has another process describe the plain files of a source, so that `discover` knows them. With `onlyChanged` it
   * keeps what it knows of the others, failures included, and gives no warnings.
   */
  describeFiles(
    source: PackageSource | FileSource,
    policy: PluginPolicy,
    onlyChanged: boolean,
  ): Promise<readonly LogEntry[]>;
  /** Finds the plugins of a source, and runs none of their code. */
  discover(source: PackageSource | FileSource | ModuleSource, cwd: string): Discovered[];
  /** Adds the plugins that were put into the running bundle and belong to no source. */
  addBundled(found: Discovered[]): Discovered[];
  /** Reads the package in a folder again. */
  readPackage(directory: string): Discovered[] | undefined;
  /** A text that changes when the file does, or `undefined` if there is no such file or folder. */
  fileStamp(path: string): string | undefined;
  /** A path with its symbolic links resolved, as far as it exists. */
  realPath(path: string): string;
  /** Rewrites the places in a stack trace, or in any text, through the source maps of a plugin's package. */
  mapStack(text: string, plugin: Candidate): string;
  /** Parses a JSON file. Throws `ENOENT` if there is none. */
  readJson(file: string): unknown;
  /** Replaces a private file, whole or not at all. */
  writeFile(file: string, text: string): Promise<void>;
  /** Imports a plugin into this process. */
  importPlugin(plugin: FileCandidate): Promise<Runtime>;
  /** Starts a process that may load these plugins. A level that cannot be had is refused. */
  startProcess(
    plugins: readonly FileCandidate[],
    policy: PluginPolicy,
    listener: ProcessListener,
  ): Promise<ProcessHandle>;
}

/** Is told what happens in a process. */
export interface ProcessListener {
  printed(line: string, level?: LogEntry["level"]): void;
  /** It has ended or must be ended. */
  failed(reason: HostFailure): void;
}

/** A process for plugins. */
export interface ProcessHandle {
  readonly pid: number;
  /** Its resident memory in bytes. */
  memory(): Promise<number>;
  /** Opens a session for one plugin. `guard` puts a time limit on each wait for an answer. */
  connect(plugin: FileCandidate, guard: (answer: Promise<unknown>) => Promise<unknown>): Session;
  /** The last that a process for several plugins has said of itself. */
  activity(): Activity;
  /** Ends it, and resolves when it is gone. */
  close(reason: HostFailure): Promise<void>;
}

/** One load of one plugin in a process. */
export interface Session {
  readonly id: number;
  load(): Promise<Runtime>;
  close(reason: HostFailure): void;
}

/** Which plugin's code a process is running. */
export interface Activity {
  /** The plugin's session, or `undefined` while the process is idle. */
  readonly session: number | undefined;
  /** For how many milliseconds that has been so. */
  readonly age: number;
}
