import { statSync } from "node:fs";
import { readJson } from "@partwise/internal/read-json";
import type { Platform } from "../../core/supervise/platform.js";
import { discover } from "../discover/discover.js";
import { readPackage } from "../discover/read-package.js";
import { launch } from "./launch.js";
import { writeAtomically } from "./write-atomically.js";

/** Plugins on disk, run in this process or in child processes. */
export const nodePlatform: Platform = {
  discover,
  readPackage,
  fileStamp,
  readJson,
  writeFile: writeAtomically,
  launch,
};

function fileStamp(path: string): string | undefined {
  try {
    const { ctimeMs, size } = statSync(path);
    return `${ctimeMs} ${size}`;
  } catch {
    return undefined;
  }
}
