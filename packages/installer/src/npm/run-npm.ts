import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { InstallError } from "../install-error.js";

/** The name of a program that does not exist. */
const MISSING_PROGRAM = "disabled-by-partwise";

/** As flags, these win over every `.npmrc`. */
const NPM_FLAGS = [
  "--ignore-scripts",
  "--json",
  "--no-audit",
  "--no-fund",
  "--no-update-notifier",
  "--no-bin-links",
  "--no-global",
  "--location=project",
  "--no-workspaces",
  "--no-dry-run",
  "--no-force",
  "--package-lock",
  "--lockfile-version=3",
  "--omit-lockfile-registry-resolved",
  "--install-strategy=hoisted",
  "--no-strict-peer-deps",
  "--include=optional",
  "--include=peer",
  `--os=${process.platform}`,
  `--cpu=${process.arch}`,
  "--libc=null",
  "--loglevel=error",
];

/** The flag that lifts the `before` and `min-release-age` settings. */
export const ANY_DATE = "--before=null";

/** How npm ended, and what it printed. */
interface NpmResult {
  readonly succeeded: boolean;
  readonly output: string;
}

/** Runs the user's npm in the staging folder. `args` never holds text from a user or a package. */
export async function runNpm(args: readonly string[], staging: string): Promise<void> {
  const { succeeded, output } = await tryNpm(args, staging);
  if (!succeeded) throw toInstallError(output);
}

/** Like {@link runNpm}, but throws only if npm cannot be started. */
export async function tryNpm(args: readonly string[], staging: string): Promise<NpmResult> {
  const { default: spawn } = await import("cross-spawn");

  // Some versions run "prepare" in spite of --ignore-scripts, so npm is left with no shell, and no git.
  const missing = join(staging, MISSING_PROGRAM);
  const child = spawn("npm", [...args, ...NPM_FLAGS, `--script-shell=${missing}`, `--git=${missing}`], {
    cwd: staging,
    env: withoutWorkspace(process.env),
    stdio: ["ignore", "pipe", "ignore"],
  });

  const [output, [status]] = await Promise.all([
    child.stdout ? text(child.stdout) : "",
    once(child, "close"),
  ]).catch((error: NodeJS.ErrnoException) => {
    throw new InstallError("npm-failed", `npm could not be started (${error.code}). Put it on the PATH.`);
  });
  return { succeeded: status === 0, output };
}

/** The staging folder has no workspaces, and no flag takes a chosen one back. */
function withoutWorkspace(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^npm_config_workspace$/i.test(name)));
}

/** Explains the output of an npm that failed. */
export function toInstallError(output: string): InstallError {
  const { code = "no code", summary = "it gave no reason" } = parseNpmError(output);

  if (code === "EINTEGRITY") {
    return new InstallError(
      "integrity-mismatch",
      "A package does not match its recorded integrity, and was refused. Find out why it changed before you add it again.",
    );
  }
  if (output.includes(MISSING_PROGRAM) || /\bgit error\b/.test(summary)) {
    return new InstallError(
      "invalid-package",
      "The package has a dependency that needs git or a build script. Ask its author to bundle it.",
    );
  }

  const reason = withoutCredentials(summary.split("\n")[0] ?? "").replace(/\.$/, "");
  return new InstallError(
    "npm-failed",
    `npm failed (${code}): ${reason}. Check the package's name and version, and your npm settings.`,
  );
}

function parseNpmError(output: string): { code?: string; summary?: string } {
  try {
    return Object(JSON.parse(output).error);
  } catch {
    return {};
  }
}

/** Registries take tokens in an address's user, path and query, and some repeat them in their answer. */
function withoutCredentials(line: string): string {
  const address = /\bhttps?:\/\/\S*/i.exec(line);
  if (!address) return line;

  const origin = URL.canParse(address[0]) ? new URL(address[0]).origin : "the registry";
  return line.slice(0, address.index) + origin;
}
