import type { ISettings, Json } from "@partwise/contracts/core";
import { messageOf, propertyOf } from "@partwise/internal";
import * as z from "zod/mini";
import { PluginError } from "../api/plugin-error.js";
import type { Platform } from "./platform.js";

const MAX_BYTES = 1024 * 1024;

type Values = Map<string, Json>;

/** A plugin's private store, in `file` or else in memory. The file is read each time, so edits to it count. */
export function createSettingsStore(plugin: string, file: string | undefined, platform: Platform): ISettings {
  let memory = '{"version":1,"values":{}}';
  let queue: Promise<unknown> = Promise.resolve();

  function fail(reason: string, hint: string, cause?: unknown): PluginError {
    return new PluginError(plugin, "configure", { code: "invalid-settings", reason, hint, cause });
  }

  function read(): Values {
    try {
      return valuesOf(file ? platform.readJson(file) : JSON.parse(memory));
    } catch (cause) {
      if (propertyOf(cause, "code") === "ENOENT") return new Map();
      throw fail(
        `cannot read its settings in ${file}: ${messageOf(cause)}`,
        "Repair the file or move it away.",
        cause,
      );
    }
  }

  async function update(change: (values: Values) => unknown): Promise<void> {
    const values = read();
    change(values);

    const text = `${JSON.stringify({ version: 1, values: Object.fromEntries(values) }, null, 2)}\n`;
    if (Buffer.byteLength(text) > MAX_BYTES) throw fail("its settings would pass 1 MiB", "Store less.");

    if (file) await platform.writeFile(file, text);
    else memory = text;
  }

  /** One operation at a time, so that no write is lost to another. */
  function enqueue<Result>(operation: () => Result | Promise<Result>): Promise<Result> {
    const result = queue.then(operation);
    queue = result.catch(() => {});
    return result;
  }

  return {
    get: (key) => enqueue(() => read().get(key)),
    all: () => enqueue(() => Object.fromEntries(read())),
    delete: (key) => enqueue(() => update((values) => values.delete(key))),
    async set(key, value) {
      if (!z.json().safeParse(value).success)
        throw fail(`the setting "${key}" is not JSON`, "Store plain data.");
      return enqueue(() => update((values) => values.set(key, value)));
    },
  };
}

function valuesOf(data: unknown): Values {
  const version = propertyOf(data, "version");
  if (version !== 1) throw new Error(`its format version is ${version}, and this host reads 1`);

  const values = propertyOf(data, "values");
  if (typeof values !== "object" || values === null) throw new Error('it has no "values"');
  return new Map(Object.entries(values));
}
