import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readJson } from "@partwise/internal/read-json";
import type { Platform } from "../../core/policy/platform.js";
import { discover } from "../discover/discover.js";
import { addBundled } from "../discover/discover-embedded.js";
import { readPackage } from "../discover/read-package.js";
import { importRequest, importRuntime } from "../load/import-runtime.js";
import { writeAtomically } from "./write-atomically.js";

/** Plugins on disk, run in this process or in child processes. */
export const nodePlatform: Platform = {
  discover,
  addBundled,
  readPackage,
  fileStamp,
  realPath,
  readJson,
  writeFile: writeAtomically,
  importPlugin: (plugin) => importRuntime(importRequest(plugin)),

  async startProcess(plugins, policy, listener) {
    // An application that isolates nothing never loads the code for child processes.
    const isolate = await import("../isolate/start-process.js");
    return isolate.startChildProcess(plugins, policy, listener);
  },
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
