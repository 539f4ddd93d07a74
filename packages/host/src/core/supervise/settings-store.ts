import { join } from "node:path";
import type { ISettings, Json } from "@partwise/contracts/core";
import { messageOf, propertyOf } from "@partwise/internal";
import * as z from "zod/mini";
import { PluginError } from "../api/plugin-error.js";
import type { Candidate } from "../manifest/candidate.js";
import type { Platform } from "../policy/platform.js";
import type { HostPolicy } from "../policy/policy.js";

const MAX_BYTES = 1024 * 1024;

type Values = Map<string, Json>;

/** A plugin's store. Its versions share one, so that an update keeps the settings. */
export function settingsOf(
  candidate: Candidate,
  { settingsFolder, stores }: HostPolicy,
  platform: Platform,
): ISettings {
  const { id } = candidate.description;
  const name = join(encodeURIComponent(candidate.package).replace(/[.*]/g, escapeCharacter), `${id}.json`);

  const store =
    stores.get(name) ?? createSettingsStore(id, settingsFolder && join(settingsFolder, name), platform);
  stores.set(name, store);
  return store;
}

function escapeCharacter(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** A store in `file` or else in memory. The file is read each time, so edits to it count. */
function createSettingsStore(plugin: string, file: string | undefined, platform: Platform): ISettings {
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
