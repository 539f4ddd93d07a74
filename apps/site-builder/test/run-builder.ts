import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { onTestFinished } from "vitest";

const MAIN = join(import.meta.dirname, "../dist/main.js");

/** A folder with these files, which is removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "site-builder-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));

  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The files of a plugin package in the folder `id`. `methods` is the source text of its service. */
export function pluginPackage(id: string, methods: string, facts = {}): Record<string, string> {
  const plugin = { contract: 1, id, point: { id: "site-builder.plugin", version: 1 }, ...facts };

  return {
    [`${id}/package.json`]: JSON.stringify({
      name: id,
      type: "module",
      partwise: { manifest: "manifest.json" },
    }),
    [`${id}/manifest.json`]: JSON.stringify({ version: 1, entry: "index.js", plugins: [plugin] }),
    [`${id}/index.js`]: `export default { ...${JSON.stringify(plugin)}, create: () => ({ ${methods} }) };`,
  };
}

/** Runs the built command in a folder, and reads what is in `out` afterwards. */
export function runBuilder(cwd: string, ...args: string[]) {
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...args], { cwd, encoding: "utf8" });

  const output = join(cwd, "out");
  const names = existsSync(output) ? readdirSync(output, { recursive: true, encoding: "utf8" }) : [];
  const files = names
    .filter((name) => statSync(join(output, name)).isFile())
    .map((name) => [name.replaceAll(sep, "/"), readFileSync(join(output, name), "utf8")]);
  return { status, stderr, files: Object.fromEntries(files) };
}
