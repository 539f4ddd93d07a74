import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import type { Platform } from "../../core/policy/platform.js";
import { discover } from "../discover/discover.js";
import { addBundled } from "../discover/discover-embedded.js";
import { readPlugin } from "../discover/discover-packages.js";
import { describePlainFiles } from "../discover/plain-files.js";
import { importRequest, importRuntime } from "../load/import-runtime.js";
import { mapStack } from "./map-stack.js";
import { writeAtomically } from "./write-atomically.js";

/** An application that isolates nothing never loads the code for child processes. */
const isolate = (): Promise<typeof import("../isolate/start-process.js")> =>
  import("../isolate/start-process.js");

/** Plugins on disk, run in this process or in child processes. */
export const nodePlatform: Platform = {
  discover,
  addBundled,
  readPackage: readPlugin,
  mapStack,
  fileStamp,
  realPath,
  readJson,
  writeFile: writeAtomically,
  importPlugin: (plugin) => importRuntime(importRequest(plugin)),

  startProcess: async (plugins, policy, listener) =>
    (await isolate()).startChildProcess(plugins, policy, listener),

  describeFiles: (source, policy, onlyChanged) =>
    describePlainFiles(source, policy.cwd, onlyChanged, async (file, files) =>
      (await isolate()).describeInChild(file, files, policy),
    ),
};

function fileStamp(path: string): string | undefined {
  try {
    const { ctimeMs, size } = statSync(path);
    return `${ctimeMs} ${size}`;
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}
