import { exec } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { LOCAL_SCOPES } from "./local-registry.js";
import { ROOT } from "./scratch-tree.js";

/** What the test run leaves in the environment, and could lend a project something that it lacks. */
const OF_THIS_RUN =
  /^(?:npm_(?!config_)|npm_config_(?:local_prefix|user_agent|yes)$|VITEST|NODE_(?:ENV|PATH)$|INIT_CWD$|GIT_)/;

const SETTINGS = {
  CI: "true",
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

/**
 * Gives a function that runs a command as a user would whose `@partwise` packages come from `registry`.
 * Other packages come through npm as the machine has it set up.
 */
export async function usersShell(folder, registry) {
  const inherited = Object.entries(process.env).filter(([name]) => !OF_THIS_RUN.test(name));
  const path = process.env.PATH.split(delimiter).filter(
    (entry) => !entry.startsWith(ROOT) && !entry.startsWith("."),
  );
  const env = { ...Object.fromEntries(inherited), ...SETTINGS, PATH: path.join(delimiter) };

  const run = (cwd, command, { status = 0, variables = {} } = {}) =>
    new Promise((resolve, reject) => {
      const options = { cwd, env: { ...env, ...variables }, maxBuffer: Number.POSITIVE_INFINITY };
      const child = exec(command, options, (error, stdout, stderr) => {
        const code = error ? error.code : 0;

        if (code === status) resolve(stdout);
        else reject(new Error(`"${command}" exited with ${code} in ${cwd}\n${stdout}${stderr}`));
      });
      child.stdin.end();
    });

  // A file, since a shell drops variables with names like these on their way to a nested npm.
  mkdirSync(folder, { recursive: true });
  const machines = (await run(folder, "npm config get globalconfig")).trim();
  const lines = [existsSync(machines) ? readFileSync(machines, "utf8") : "", registry.settings];
  env.npm_config_globalconfig = join(folder, "npmrc");
  writeFileSync(env.npm_config_globalconfig, lines.join("\n"), { mode: 0o600 });

  // The user's own settings outrank that file, and must never steer a test's publish to a real registry.
  for (const manager of ["npm", "pnpm"]) {
    for (const scope of LOCAL_SCOPES) {
      const used = (await run(folder, `${manager} config get ${scope}:registry`)).trim();
      if (used !== registry.url)
        throw new Error(`Remove ${scope}:registry=${used} from your ${manager} settings.`);
    }
  }

  return run;
}
