import type { Validator } from "@partwise/contracts/core";
import { PluginError } from "../api/plugin-error.js";
import { isAsyncIterable } from "../services/also-iterable.js";
import type { Supervisor } from "../supervise/supervisor.js";

/** Gives the schema's output for what a method returned, or throws an error that names the plugin. */
export async function checkResult(
  schema: Validator,
  value: unknown,
  plugin: Supervisor,
  method: string,
): Promise<unknown> {
  if (isAsyncIterable(value)) return checkItems(schema, value, plugin, method);

  const checked = await schema["~standard"].validate(value);
  if (!checked.issues) return checked.value;

  const faults = checked.issues.slice(0, 3).map(({ message, path = [] }) => {
    const keys = path.map((step) => String(typeof step === "object" ? step.key : step));
    return keys.length > 0 ? `"${keys.join(".")}": ${message}` : message;
  });
  plugin.counts.failures += 1;
  throw new PluginError(plugin.id, "call", {
    code: "invalid-result",
    reason: plugin.redactor.redact(`${method}() gave a result that is not valid: ${faults.join("; ")}`),
    hint: "Tell the plugin's author.",
  });
}

async function* checkItems(
  schema: Validator,
  stream: AsyncIterable<unknown>,
  plugin: Supervisor,
  method: string,
): AsyncGenerator<unknown> {
  for await (const item of stream) yield checkResult(schema, item, plugin, method);
}
