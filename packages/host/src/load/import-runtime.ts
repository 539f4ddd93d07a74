import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { IPlugin } from "@partwise/contracts";
import { propertyOf } from "@partwise/internal";
import { currentBundle } from "../bundle/bundle.js";
import { describePlugin } from "../discover/describe-plugin.js";
import type { PluginDescription } from "../plugin-info.js";
import { methodsOf } from "./methods-of.js";
import { pluginRuntime } from "./plugin-runtime.js";
import type { Methods, Runtime } from "./runtime.js";

/** Where a plugin's code is imported from: a file, or a package in the running bundle. */
export type Entry = string | { readonly embedded: string; readonly prepared: readonly string[] };

/** Imports a plugin from its entry file. Without a description, the file is a plain module. */
export async function importRuntime(entry: Entry, expected: PluginDescription | undefined): Promise<Runtime> {
  const exports = await importEntry(entry);
  if (!expected) return pluginRuntime({ create: () => functionsOf(exports) });

  // A CommonJS build of an ES module has its default export one level further down.
  const exported = propertyOf(exports.default, "default") ?? exports.default;
  const plugin = [exported].flat().find((value) => isPlugin(value, expected));
  if (!plugin) throw stale(`its entry file exports no plugin "${expected.id}" for ${expected.point.id}`);

  const actual = describePlugin(plugin);
  const changed = Object.entries(COMPARED).filter(([, pick]) => !isSameJson(pick(actual), pick(expected)));
  if (changed.length > 0) {
    throw stale(`its manifest and its code differ in ${changed.map(([name]) => name).join(" and ")}`);
  }
  return pluginRuntime(plugin);
}

function importEntry(entry: Entry): Promise<Record<string, unknown>> {
  if (typeof entry === "string") return import(pathToFileURL(entry).href);

  const embedded = currentBundle()?.packages.find(({ directory }) => directory === entry.embedded);
  if (!embedded) throw new Error("the application's file has been replaced since it started");
  return embedded.load(entry.prepared);
}

/** Parameters are compared by name alone, since another release of the validator may word a schema anew. */
const COMPARED: Record<string, (description: PluginDescription) => unknown> = {
  "contract version": ({ contract }) => contract,
  "extension point": ({ point }) => point,
  traits: ({ traits }) => traits,
  parameters: ({ parameters }) => Object.keys(parameters.properties ?? {}).sort(),
  requirements: ({ requires }) => requires,
  permissions: ({ permissions }) => permissions,
};

function isSameJson(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(a ?? null)), JSON.parse(JSON.stringify(b ?? null)));
}

function isPlugin(value: unknown, { id, point }: PluginDescription): value is IPlugin {
  return propertyOf(value, "id") === id && propertyOf(propertyOf(value, "point"), "id") === point.id;
}

function functionsOf(exports: Record<string, unknown>): Methods {
  const { default: main } = exports;
  return {
    ...(typeof main === "object" && main !== null ? methodsOf(main) : {}),
    ...methodsOf({ ...exports }),
  };
}

function stale(message: string): Error {
  return Object.assign(new Error(message), { code: "PARTWISE_STALE_MANIFEST" });
}
