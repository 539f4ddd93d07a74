import type { PluginDescription } from "../../core/api/plugin-info.js";
import type { FileCandidate } from "../../core/manifest/candidate.js";
import { moduleRuntime } from "../../core/runtime/module-runtime.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { currentBundle } from "../bundle/bundle.js";
import { importFile } from "./import-file.js";

/** Where a plugin's code is imported from: a file, or a package in the running bundle. */
type Entry = string | { readonly embedded: string; readonly prepared: readonly string[] };

/** All that importing a plugin needs, as data that can be sent to another process. */
export interface ImportRequest {
  readonly entry: Entry;
  /** What its manifest says. A plain module has none. */
  readonly expected: PluginDescription | undefined;
}

/** Makes the request for a plugin. An embedded one is unpacked now, as its own process may not write. */
export function importRequest({ code, description }: FileCandidate): ImportRequest {
  return {
    entry: code.kind === "embedded" ? { embedded: code.directory, prepared: code.prepare() } : code.entry,
    expected: code.kind === "module" ? undefined : description,
  };
}

/** Imports a plugin into this process. */
export async function importRuntime({ entry, expected }: ImportRequest): Promise<Runtime> {
  return moduleRuntime(await importEntry(entry), expected);
}

function importEntry(entry: Entry): Promise<Record<string, unknown>> {
  if (typeof entry === "string") return importFile(entry);

  const embedded = currentBundle()?.packages.find(({ directory }) => directory === entry.embedded);
  if (!embedded) throw new Error("the application's file has been replaced since it started");
  return embedded.load(entry.prepared);
}
