import { messageOf } from "@partwise/internal";
import { x } from "tinyexec";
import type { Project } from "./plan-project.js";

/** Installs a project's dependencies, with the package manager's output on standard error. */
export async function install(project: Project, signal: AbortSignal): Promise<void> {
  const [command, ...args] = installCommand(project);

  // In CI and in production, package managers would refuse to write a lock file, or leave out the tools.
  const env = { NODE_ENV: "development", YARN_ENABLE_IMMUTABLE_INSTALLS: "false" };

  try {
    const { exitCode } = await x(command, [...args, ...scriptFlags(project)], {
      signal,
      nodeOptions: { cwd: project.folder, env, stdio: ["ignore", 2, 2] },
    });
    if (exitCode !== 0) throw new Error(`exit code ${exitCode}`);
  } catch (error) {
    signal.throwIfAborted();

    const reason = messageOf(error);
    throw new Error(
      `"${project.manager.name} install" failed (${reason}). Fix that and try again, or pass --no-install.`,
    );
  }
}

function installCommand({ manager, workspace }: Project): [string, ...string[]] {
  if (manager.name === "npm") return ["npm", "install", "--no-audit", "--no-fund"];
  if (manager.name === "yarn") return ["yarn", "install"];

  // A checkout needs only Node and npm, so pnpm may not be on the path.
  const args = ["install", "--no-frozen-lockfile"];
  return workspace ? ["npx", "--yes", `pnpm@${manager.version}`, ...args] : ["pnpm", ...args];
}

/** The flags that keep another application's package from running a script as it is installed. */
export function scriptFlags({ point, manager }: Project): string[] {
  if (!point) return [];

  const isModernYarn = manager.name === "yarn" && !manager.version?.startsWith("1.");
  return [isModernYarn ? "--mode=skip-build" : "--ignore-scripts"];
}
