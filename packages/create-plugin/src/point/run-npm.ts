import { join } from "node:path";
import { messageOf } from "@partwise/internal";
import { x } from "tinyexec";
import { UsageError } from "../usage-error.js";

/** As flags, these win over every `.npmrc`, and over the settings of an npm that called us. */
const FLAGS = [
  "--ignore-scripts",
  "--json",
  "--no-audit",
  "--no-fund",
  "--no-update-notifier",
  "--no-bin-links",
  "--no-global",
  "--no-workspaces",
  "--no-dry-run",
  "--save",
  "--install-strategy=hoisted",
  "--loglevel=error",
];

/** The codes with which npm says that the user named something wrong. */
const WRONG_NAME = ["E404", "ETARGET", "ENOVERSIONS", "EINVALIDTAGNAME", "TAR_BAD_ARCHIVE", "ENOENT"];

/** A temporary folder in which the application's package is read. */
export interface Staging {
  readonly folder: string;
  /** The package as the user named it. */
  readonly label: string;
  readonly signal: AbortSignal;
}

/** Runs the user's npm in the staging folder, in such a way that no package's script can run. */
export async function runNpm(args: readonly string[], { folder, label, signal }: Staging): Promise<void> {
  // Some versions run "prepare" in spite of --ignore-scripts, so npm is left with no shell, and no git.
  const missing = join(folder, "no-such-program");
  const all = [...args, ...FLAGS, `--script-shell=${missing}`, `--git=${missing}`];

  const { exitCode, stdout } = await x("npm", all, { signal, nodeOptions: { cwd: folder } }).then(
    undefined,
    (error) => {
      signal.throwIfAborted();
      throw new Error(`npm could not be started (${messageOf(error)}). Put it on the PATH.`);
    },
  );
  signal.throwIfAborted();
  if (exitCode === 0) return;

  const { code = "no code", summary = "it gave no reason" } = errorIn(stdout);
  const reason = withoutCredentials(summary.split("\n")[0] ?? "").replace(/\.$/, "");
  const message = `npm could not get ${label} (${code}): ${reason}. Check its name, version or path, and your npm settings.`;
  throw WRONG_NAME.includes(code) ? new UsageError(message) : new Error(message);
}

function errorIn(output: string): { code?: string; summary?: string } {
  try {
    return Object(JSON.parse(output).error);
  } catch {
    return {};
  }
}

/** A registry's address can hold a token, so only its last part, the package's name, is shown. */
function withoutCredentials(line: string): string {
  return line.replaceAll(
    /\bhttps?:\/\/\S*/gi,
    (address) =>
      address
        .split("?")[0]
        ?.split(/\/\/[^/]*|\//)
        .at(-1) ?? "",
  );
}
