import { pathToFileURL } from "node:url";
import type { PluginDescription } from "../../core/api/plugin-info.js";
import { moduleRuntime } from "../../core/runtime/module-runtime.js";
import type { Runtime } from "../../core/runtime/runtime.js";
import { currentBundle } from "../bundle/bundle.js";

/** Where a plugin's code is imported from: a file, or a package in the running bundle. */
export type Entry = string | { readonly embedded: string; readonly prepared: readonly string[] };

/** Imports a plugin from its entry file. Without a description, the file is a plain module. */
export async function importRuntime(entry: Entry, expected: PluginDescription | undefined): Promise<Runtime> {
  return moduleRuntime(await importEntry(entry), expected);
}

function importEntry(entry: Entry): Promise<Record<string, unknown>> {
  if (typeof entry === "string") return import(pathToFileURL(entry).href);

  const embedded = currentBundle()?.packages.find(({ directory }) => directory === entry.embedded);
  if (!embedded) throw new Error("the application's file has been replaced since it started");
  return embedded.load(entry.prepared);
}
