import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { hostWith, point, scratch, writeFiles, writePlugin } from "../plugin-folders.js";

export const NODE = Number.parseInt(process.versions.node, 10);

const TOP = `import { execFileSync } from "node:child_process";
  import { once } from "node:events";
  import fs, { realpathSync } from "node:fs";
  import { createRequire } from "node:module";
  import net from "node:net";
  import { promisify } from "node:util";
  const require = createRequire(import.meta.url);
  const AsyncFunction = (async () => {}).constructor;`;

const CREATE = `() => ({
  read: async (path) => fs.readFileSync(path, "utf8"),
  write: async (path) => fs.writeFileSync(path, "written"),
  list: async (path) => fs.readdirSync(path),
  realPaths: async (path) => [
    realpathSync(path),
    fs.realpathSync(path),
    fs.realpathSync.native(path),
    await fs.promises.realpath(path),
    await promisify(fs.realpath)(path),
  ],
  env: async () => Object.keys(process.env).filter((name) => name.startsWith("TEST_") || name === "HOME"),
  start: async (file = process.execPath, args = ["--version"]) => String(execFileSync(file, args, { stdio: "pipe" })).trim(),
  addon: async (path) => process.dlopen({ exports: {} }, path),
  connect: async (...address) => String(await once(net.connect(...address), "data")),
  run: (source, input) => new AsyncFunction("require", "fs", "once", "input", source)(require, fs, once, input),
})`;

/** A plugin that tries whatever it is told to. `run` takes the body of an async function, and its `input`. */
export async function probe(isolation, permissions, grants, options = {}) {
  const folder = writePlugin({ top: TOP, create: CREATE, permissions });
  const host = await hostWith([folder], { isolation, perPlugin: { subject: { grants } }, ...options });
  return Object.assign(await host.get(point, "subject"), { folder, info: host.info(point, "subject") });
}

/** `"done"`, or the code of the error that Node gave the plugin. */
export function outcomeOf(call) {
  return call.then(
    () => "done",
    (error) => error.cause?.code ?? error.code,
  );
}

/** Runs an application of its own, in which `call(options)` makes a host and calls its plugin's `run`. */
export function runApplication(source, env = {}) {
  const hostUrl = pathToFileURL(createRequire(import.meta.url).resolve("@partwise/host"));
  const folder = writeFiles(scratch(), {
    "app.mjs": `import { createHost } from "${hostUrl}";
      const call = async (options) => (await (await createHost(options)).get(${JSON.stringify(point)}, "subject")).run();
      ${source}`,
  });

  return spawnSync(process.execPath, [join(folder, "app.mjs")], {
    env: { PATH: process.env.PATH, ...env },
    encoding: "utf8",
    timeout: 30_000,
  });
}
