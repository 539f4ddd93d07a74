import type { PluginSource } from "../api/host-options.js";
import type { Candidate, Discovered } from "../manifest/candidate.js";
import type { Runtime } from "../runtime/runtime.js";
import type { HostFailure } from "./host-failure.js";
import type { PluginPolicy } from "./policy.js";

/** All that the core needs of the JavaScript runtime: finding code, running it, and keeping files. */
export interface Platform {
  /** Finds the plugins of the sources, in order, and runs none of their code. */
  discover(sources: readonly PluginSource[], cwd: string): Discovered[];
  /** Reads the package in a folder again. */
  readPackage(directory: string): Discovered[] | undefined;
  /** A text that changes when the file does, or `undefined` if there is no such file or folder. */
  fileStamp(path: string): string | undefined;
  /** Parses a JSON file. Throws `ENOENT` if there is none. */
  readJson(file: string): unknown;
  /** Replaces a private file, whole or not at all. */
  writeFile(file: string, text: string): Promise<void>;
  /** Prepares the place that the plugin's isolation level asks for. A level that cannot be had is refused. */
  launch(candidate: Candidate, policy: PluginPolicy, listener: RuntimeListener): Promise<RuntimeHandle>;
}

/** Is told what happens where a plugin runs. */
export interface RuntimeListener {
  printed(line: string): void;
  crashed(reason: HostFailure): void;
  /** Puts a time limit on the wait for an answer from the plugin. */
  guard(answer: Promise<unknown>): Promise<unknown>;
}

/** The place where a plugin's code runs, such as a child process. */
export interface RuntimeHandle {
  load(): Promise<Runtime>;
  /** Ends it, and resolves when it is gone. */
  close(): Promise<void>;
}
