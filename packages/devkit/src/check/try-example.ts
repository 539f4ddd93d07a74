import { inspect, isDeepStrictEqual } from "node:util";
import type { IExtensionPoint, Validator } from "@partwise/contracts";
import { type Host, PluginError, type PluginInfo } from "@partwise/host";
import type { Example } from "@partwise/internal/contracts-package";
import { failure } from "./failure.js";
import { problem, type Remark } from "./remark.js";

/** A stream may be endless, so no more of it is read. */
const MAX_ITEMS = 1000;

type Service = Record<string, (...args: unknown[]) => unknown>;

/** Makes one example's call, and judges the answer. */
export async function tryExample(
  host: Host,
  point: IExtensionPoint,
  plugin: PluginInfo,
  example: Example,
): Promise<Remark | "passed" | "skipped"> {
  const { method, optional } = example;
  const call = `${method}(${example.arguments.map(show).join(", ")})`;

  try {
    // Only the application knows the service's type.
    const service = (await host.get(optional ? allowNoAnswer(point, method) : point, plugin.id)) as Service;
    if (!(method in service)) {
      const hint = 'Add it. If plugins may lack it, the example needs "optional": true.';
      return optional ? "skipped" : problem(`${plugin.id} has no method ${method}.`, hint);
    }

    const result = await settle(service[method]?.(...example.arguments));
    if (!("result" in example) || (optional && isNoAnswer(result))) return "passed";
    if (isDeepStrictEqual(asJson(result), example.result)) return "passed";

    const message = `${plugin.id}: ${call} gave ${show(result)}, and the example expects ${show(example.result)}.`;
    return problem(message, "Give what the application expects.");
  } catch (error) {
    // No permission would make up for a wrong result.
    if (error instanceof PluginError && error.code === "invalid-result")
      return problem(`${plugin.id}: on ${call}, ${error.reason}.`, "Give what the point's schema takes.");

    const reason = error instanceof PluginError ? `${error.reason}. ${error.hint}` : String(error);
    return failure(plugin, `on ${call}, ${reason}`);
  }
}

/** As in hooks, "no answer" is not held against the schema. */
function allowNoAnswer(point: IExtensionPoint, method: string): IExtensionPoint {
  const schema = point.results?.[method];
  if (!schema) return point;

  const lenient: Validator = {
    "~standard": {
      validate: (value) => (isNoAnswer(value) ? { value } : schema["~standard"].validate(value)),
    },
  };
  return { ...point, results: { [method]: lenient } };
}

function isNoAnswer(value: unknown): boolean {
  return value === undefined || value === null;
}

/** A call's value, or the list of its stream's items. */
async function settle(outcome: unknown): Promise<unknown> {
  const value = await outcome;
  if (!isStream(value)) return value;

  const items: unknown[] = [];
  for await (const item of value) {
    if (items.push(item) === MAX_ITEMS) break;
  }
  return items;
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

/** Examples are JSON, so a result is compared in that form. */
function asJson(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (_key, item) => (typeof item === "bigint" ? String(item) : item)) ?? "null",
  );
}

function show(value: unknown): string {
  return inspect(value, {
    breakLength: Infinity,
    compact: true,
    depth: 4,
    maxArrayLength: 10,
    maxStringLength: 100,
  });
}
