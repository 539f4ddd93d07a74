import type { IPlugin } from "@partwise/contracts/core";
import type { ModuleSource, PluginSource } from "../api/host-options.js";
import type { PluginError } from "../api/plugin-error.js";
import type { PluginDescription } from "../api/plugin-info.js";

/** Where a plugin's code is. */
export type Code =
  | { readonly kind: "object"; readonly plugin: IPlugin }
  | {
      readonly kind: "package";
      readonly entry: string;
      readonly directory: string;
      readonly manifest: string;
      /** For a plain file: the files of its project that it imports, itself included. */
      readonly files?: readonly string[];
    }
  | { readonly kind: "embedded"; readonly directory: string; prepare(): readonly string[] }
  | {
      readonly kind: "module";
      readonly entry: string;
      readonly directory: string;
      readonly wrap: ModuleSource["wrap"];
    };

/** A plugin that was found and not yet run. */
export interface Candidate {
  readonly description: PluginDescription;
  readonly package: string;
  readonly version: string;
  readonly code: Code;
  /** The source that led to it. */
  readonly source?: Source | undefined;
}

/** A plugin whose code is in a file, and so can run in another process. */
export interface FileCandidate extends Candidate {
  readonly code: Exclude<Code, { readonly kind: "object" }>;
}

/** A source in its long form. */
export type Source = Exclude<PluginSource, string>;

/** Whether a plugin's code is in a file. */
export function isInFile(candidate: Candidate): candidate is FileCandidate {
  return candidate.code.kind !== "object";
}

/** What discovery gives: one broken plugin never hides the others. */
export type Discovered = Candidate | PluginError;

/** The same for the same plugin across rebuilds, and however many sources lead to it. */
export function identify({ code, description: { point, id } }: Candidate): string {
  return `${code.kind === "object" ? "" : code.directory}\0${point.id}\0${id}`;
}
