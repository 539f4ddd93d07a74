import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { type Problem, printable } from "@partwise/contracts";
import { type FileProblem, verifyInstalled } from "@partwise/installer";
import type { HostFlags } from "../../host/host-options.js";

/** How the installed files compare with the lock file. */
interface InstalledFiles {
  readonly problems: readonly FileProblem[];
  /** The real paths of the installs whose files differ, each with a separator at its end. */
  readonly damaged: readonly string[];
}

/** The most problems that are shown for one added package. JSON has them all. */
const MOST_SHOWN = 20;

/** Checks the files of the installed plugins that a command with these flags would use. */
export async function checkInstalledFiles({ config }: HostFlags): Promise<InstalledFiles> {
  if (config === false) return { problems: [], damaged: [] };

  const project = resolve(config === undefined ? "." : dirname(config));
  const problems = await verifyInstalled({ project });

  // An install is the folder that holds the outermost node_modules within the project.
  const installs = problems
    .filter(({ code }) => code !== "not-verified")
    .map(({ file }) => file.slice(0, file.indexOf(`${sep}node_modules${sep}`, project.length)));
  const present = [...new Set(installs)].filter((folder) => existsSync(folder));

  return { problems, damaged: present.map((folder) => realpathSync.native(folder) + sep) };
}

/** A problem in the form that the other problems have in JSON, with its package and file. */
export function fileProblemJson(problem: FileProblem): Problem & Record<string, unknown> {
  const { code, installed, file, message, hint } = problem;
  return {
    code,
    stage: "verify",
    path: [],
    plugin: installed,
    message: `${message.replace(/\.$/, "")}. ${hint}`,
    hint,
    package: problem.package,
    file,
  };
}

/** The problems under a heading for each added package, with the next step. */
export function formatFileProblems(problems: readonly FileProblem[]): string {
  const names = new Set(problems.map(({ installed }) => installed));

  const sections = [...names].map((name) => {
    const own = problems.filter(({ installed }) => installed === name);
    const lines = own.slice(0, MOST_SHOWN).map(({ code, message }) => `  ${message} [${code}]`);
    if (own.length > MOST_SHOWN) lines.push(`  and ${own.length - MOST_SHOWN} more (see --format json)`);

    const hints = new Set(own.map(({ hint }) => `  Next: ${hint}`));
    return [`${name} failed the check against the lock file`, ...lines, ...hints];
  });
  return sections.map((lines) => `\n${lines.map(printable).join("\n")}\n`).join("");
}
