import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, test } from "vitest";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

let cwd: string;
beforeEach(() => {
  cwd = realpathSync(mkdtempSync(join(tmpdir(), "create-plugin-")));
  return () => rmSync(cwd, { recursive: true, force: true });
});

function run(args: string[], { env = {}, from = PACKAGE } = {}) {
  return spawnSync(process.execPath, [join(from, "bin/create-plugin.js"), ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, npm_config_user_agent: "", ...env },
    timeout: 30_000,
  });
}

const create = (...args: string[]) => run([...args, "--no-install"]);
const read = (path: string) => readFileSync(join(cwd, path), "utf8");
const readPackage = (folder: string) => JSON.parse(read(`${folder}/package.json`));

test.each(["scanner", "extractor", "reporter", "check", "notifier", "host"])("writes a whole %s", (kind) => {
  const { status, stdout } = create("mine", "--kind", kind);

  expect(status).toBe(0);
  expect(stdout).toContain("cd mine\n  npm install\n  npm test");
  for (const file of [".gitignore", ".github/workflows/ci.yml", "README.md", "test/index.test.ts"]) {
    expect(read(`mine/${file}`)).not.toContain("{{");
  }
  expect(read(kind === "host" ? "mine/src/contracts.ts" : "mine/src/index.ts")).toContain('id: "mine');
  expect(read("mine/test/index.test.ts")).toContain("serialize: true");
});

test("with no arguments and no terminal, makes the todo scanner", () => {
  create();

  expect(read("partwise-plugin-todo/src/index.ts")).toContain('defineScanner({\n  id: "todo"');
});

test("says where partwise is, unless the project has no use for it", () => {
  expect(create("mine").stdout).toContain(join("apps", "cli", "bin", "partwise.js"));
  expect(create("app", "--kind", "host").stdout).not.toContain("partwise.js");
});

test("takes the folder and the id from the package name", () => {
  create("--name", "@acme/partwise-plugin-my_words");

  expect(read("partwise-plugin-my_words/src/index.ts")).toContain('id: "my-words"');
});

test("keeps a description intact, and a folder's name too", () => {
  const description = `Tom & "Jerry's" <b> \\ {{name}} $&`;
  create("a {{b}} [c]", "--name", "mine", "--description", description);

  expect(readPackage("a {{b}} [c]").description).toBe(description);
  expect(read("a {{b}} [c]/README.md")).toContain(description);
  expect(read("a {{b}} [c]/src/index.ts")).toContain(JSON.stringify(description));
});

test("carries the SDK as tarballs, which the plugin's users do not need", () => {
  create("mine");
  const { dependencies, devDependencies, resolutions } = readPackage("mine");

  expect(dependencies).toBeUndefined();
  for (const name of ["contracts", "devkit", "host", "scan"].map((name) => `@partwise/${name}`)) {
    expect(existsSync(join(cwd, "mine", devDependencies[name].replace("file:./", "")))).toBe(true);
    expect(resolutions[name]).toBe(devDependencies[name]);
  }
});

test("carries every SDK package that another one needs", () => {
  create("mine");
  const carried = Object.keys(readPackage("mine").resolutions);

  const needed = carried
    .map((name) => JSON.parse(readFileSync(join(PACKAGE, "node_modules", name, "package.json"), "utf8")))
    .flatMap(({ dependencies = {} }) => Object.keys(dependencies))
    .filter((name) => name.startsWith("@partwise/"));
  expect(carried).toEqual(expect.arrayContaining(needed));
});

test("writes version ranges when it has no tarballs, as on a registry", () => {
  const from = join(cwd, "published");
  for (const name of ["bin", "dist", "package.json"]) {
    cpSync(join(PACKAGE, name), join(from, name), { recursive: true });
  }
  rmSync(join(from, "dist/sdk"), { recursive: true });

  run(["mine", "--no-install"], { from });

  expect(readPackage("mine").devDependencies["@partwise/devkit"]).toMatch(/^\^\d/);
  expect(read("mine/package.json")).not.toContain("file:");
});

test("follows the package manager that called it", () => {
  const { stdout } = run(["mine", "--no-install"], { env: { npm_config_user_agent: "pnpm/10.34.9 npm/?" } });

  expect(stdout).toContain("pnpm install");
  expect(read("mine/pnpm-workspace.yaml")).toContain('"@partwise/host": "file:./vendor/');
});

test("joins the workspace inside the monorepo", () => {
  writeFileSync(join(cwd, "package.json"), '{ "name": "partwise-monorepo" }');

  create("todo");

  expect(readPackage("packages/plugins/todo")).toMatchObject({
    name: "@partwise/plugin-todo",
    devDependencies: { "@partwise/devkit": "workspace:^" },
  });
  expect(existsSync(join(cwd, "packages/plugins/todo/vendor"))).toBe(false);
});

test("warns of a built-in id of the same kind only", () => {
  expect(create("partwise-plugin-secrets").stderr).toContain(
    '"secrets" is also the id of a built-in scanner',
  );
  expect(create("partwise-plugin-zip").stderr).toBe("");
});

test.each(["Capital", "two words", "", "@scope", "fs", "-x", "@a/_"])("refuses the name %j", (name) => {
  const { status, stderr } = create("mine", `--name=${name}`);

  expect(status).toBe(2);
  expect(stderr).toContain("is not a valid package name");
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  ["mine", "is not empty"],
  ["mine/README.md", "a file is in the way"],
])("refuses to write to %s, which is in use", (folder, message) => {
  mkdirSync(join(cwd, "mine"));
  writeFileSync(join(cwd, "mine/README.md"), "precious");

  const { status, stderr } = create(folder, "--name", "mine");

  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(readdirSync(join(cwd, "mine"))).toEqual(["README.md"]);
  expect(read("mine/README.md")).toBe("precious");
});

test.each(["new/deep/mine", "."])("leaves nothing in %s when the install fails", (folder) => {
  const env = { npm_config_offline: "true", npm_config_cache: join(cwd, folder, "empty-cache") };

  const { status, stderr } = run([folder, "--name", "mine"], { env });

  expect(status).toBe(1);
  expect(stderr).toContain('"npm install" failed');
  expect(readdirSync(cwd)).toEqual([]);
});
