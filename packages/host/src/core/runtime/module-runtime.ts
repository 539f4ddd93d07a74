import { isDeepStrictEqual } from "node:util";
import type { IPlugin } from "@partwise/contracts/core";
import { propertyOf } from "@partwise/internal";
import type { PluginDescription } from "../api/plugin-info.js";
import { describePlugin } from "../manifest/describe-plugin.js";
import { isRecord } from "../parameters/json-schema.js";
import { type Methods, methodsOf } from "../services/methods-of.js";
import { pluginRuntime } from "./plugin-runtime.js";
import type { Runtime } from "./runtime.js";

/** Runs the plugin among a module's exports, if it matches its manifest. Without one, the module is a plain one. */
export function moduleRuntime(
  exports: Record<string, unknown>,
  expected: PluginDescription | undefined,
): Runtime {
  if (!expected) return pluginRuntime({ create: () => functionsOf(exports) });

  const plugin = exportedPlugins(exports).find((value) => isPlugin(value, expected));
  if (!plugin) throw stale(`its entry file exports no plugin "${expected.id}" for ${expected.point.id}`);

  const actual = describePlugin(plugin);
  const changed = Object.entries(COMPARED).filter(([, pick]) => !isSameJson(pick(actual), pick(expected)));
  if (changed.length > 0) {
    throw stale(`its manifest and its code differ in ${changed.map(([name]) => name).join(" and ")}`);
  }
  return pluginRuntime(plugin);
}

/** What a manifest would say of the plugins among a module's exports. It is empty if there is anything else. */
export function describeModule(exports: Record<string, unknown>): unknown {
  const plugins = exportedPlugins(exports);
  const isComplete = (value: unknown): value is IPlugin =>
    typeof propertyOf(value, "create") === "function" && isRecord(propertyOf(value, "point"));

  return plugins.every(isComplete) ? JSON.parse(JSON.stringify(plugins.map(describePlugin))) : [];
}

function exportedPlugins(exports: Record<string, unknown>): unknown[] {
  // A CommonJS build of an ES module has its default export one level further down.
  return [propertyOf(exports.default, "default") ?? exports.default].flat();
}

/** Parameters are compared by name alone, since another release of the validator may word a schema anew. */
const COMPARED: Record<string, (description: PluginDescription) => unknown> = {
  "contract version": ({ contract }) => contract,
  "extension point": ({ point }) => point,
  traits: ({ traits }) => traits,
  order: ({ order }) => order,
  group: ({ group }) => group,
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
