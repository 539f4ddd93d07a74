import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../usage-error.js";

/** Listed one by one, because the folder may also hold the user's own files. */
const IGNORED = ["/.gitignore", "/monitor.db*", "/monitor.lock", "/token.json*", "/plugins/"];

/** Makes the monitor's data folder, and keeps it out of Git. Returns the folder in it for plugins. */
export function prepareDataFolder(folder: string): string {
  const plugins = join(folder, "plugins");
  const ignoreFile = join(folder, ".gitignore");

  try {
    mkdirSync(plugins, { recursive: true, mode: 0o700 });
    if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, `${IGNORED.join("\n")}\n`);
    return plugins;
  } catch (error) {
    throw new UsageError(
      `Cannot keep data in ${folder}: ${Object(error).message}. Choose another with --data.`,
    );
  }
}
