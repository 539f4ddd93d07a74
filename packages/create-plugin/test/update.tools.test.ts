import { spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeEach, expect, test } from "vitest";
// What the first release's command wrote, without the tarballs.
import { scaffolds, shared } from "./fixtures/first-release-scaffolds.json";

const PACKAGE = join(import.meta.dirname, "..");
const RECORD = ".create-plugin.json";
const SDK = ["contracts", "devkit", "host", "scan"];

let root: string;
let cwd: string;
beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), "create-plugin-"));
  cwd = join(root, "project");
  mkdirSync(cwd);
  return () => rmSync(root, { recursive: true, force: true });
});

function run(args, from = PACKAGE) {
  const env = { ...process.env, npm_config_user_agent: "" };
  return spawnSync(process.execPath, [join(from, "bin/create-plugin.js"), ...args], {
    cwd,
    env,
    encoding: "utf8",
  });
}

const read = (path) => readFileSync(join(cwd, path), "utf8");
const readJson = (path) => JSON.parse(read(path).trimStart());

function write(files, folder = cwd) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

function editJson(path, edit) {
  const value = readJson(path);
  edit(value);
  write({ [path]: JSON.stringify(value, null, "\t") });
}

function snapshot() {
  const paths = readdirSync(cwd, { recursive: true }).filter((path) => statSync(join(cwd, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path, hash("sha256", readFileSync(join(cwd, path)))]));
}

function writeOld(name) {
  const tarballs = SDK.map((one) => [`vendor/partwise-${one}-0.0.0.tgz`, "old"]);
  write({ ...shared, ...scaffolds[name], ...Object.fromEntries(tarballs) });
}

/** A copy of the command in which every template has one more line, as in a later release. */
function laterRelease(moreTemplates = {}) {
  const from = join(root, "later");
  for (const name of ["bin", "dist", "package.json"])
    cpSync(join(PACKAGE, name), join(from, name), { recursive: true });

  const templates = join(from, "dist/templates");
  for (const path of readdirSync(templates, { recursive: true }).filter((one) =>
    /(?<!package\.json)\.hbs$/.test(one),
  ))
    writeFileSync(join(templates, path), "later\n", { flag: "a" });
  write(moreTemplates, templates);
  return from;
}

test.each(Object.keys(scaffolds))(
  "recognises the first release's %s project, and keeps its source",
  (name) => {
    writeOld(name);
    const { status, stdout } = run(["update"], laterRelease());

    expect([status, stdout.includes("Left ")]).toEqual([0, false]);
    expect(stdout).toContain("+++ b/tsconfig.json");
    for (const path of Object.keys(shared)) expect(read(path)).toMatch(/later\n$/);
    if (name !== "host") expect(read("README.md")).toMatch(/later\n$/);
    for (const [path, text] of Object.entries(scaffolds[name]))
      if (/^(src|test|plugins)\//.test(path)) expect(read(path)).toBe(text);

    const { dependencies, devDependencies, overrides } = readJson("package.json");
    expect({ ...dependencies, ...devDependencies }).toMatchObject(overrides);
    const tarballs = Object.values(overrides).map((specifier) => specifier.replace("file:./vendor/", ""));
    expect(readdirSync(join(cwd, "vendor"))).toEqual(tarballs);
    for (const tarball of tarballs) expect(tarball).toMatch(/-[0-9a-f]{8}\.tgz$/);
    if (name === "pnpm") expect(read("pnpm-workspace.yaml")).toContain(overrides["@partwise/host"]);
  },
);

test("leaves edits and shows what it would have changed, and a second run changes nothing", () => {
  writeOld("pnpm");
  write({ "README.md": "Mine\n", "pnpm-workspace.yaml": `${read("pnpm-workspace.yaml")}# mine\n` });
  write({ "tsconfig.json": `\ufeff${read("tsconfig.json").replaceAll("\n", "\r\n")}` });
  rmSync(join(cwd, ".gitignore"));
  const later = laterRelease();
  const before = snapshot();

  run(["update", "--dry-run"], later);
  expect(snapshot()).toEqual(before);

  const { stdout } = run(["update", cwd], later);
  expect(stdout).toMatch(/Left README.md, which you edited.*-Mine\n/s);
  expect(stdout).toContain("Left .gitignore, which you deleted");
  expect(stdout).toContain("pnpm-workspace.yaml still names vendor/partwise-host-0.0.0.tgz");
  expect(read("tsconfig.json")).toMatch(/^\ufeff\{\r\n.*later\r\n$/s);

  const after = snapshot();
  for (const path of [
    "README.md",
    "pnpm-workspace.yaml",
    ".gitignore",
    join("vendor", "partwise-host-0.0.0.tgz"),
  ])
    expect(after[path]).toBe(before[path]);
  expect(run(["update"], later).stdout).toMatch(/Left README.md.*Nothing was changed.\n$/s);
  expect(snapshot()).toEqual(after);
});

test("merges package.json key by key, from a new project's record", () => {
  run([".", "--name", "mine", "--no-install"]);
  const fresh = readJson("package.json");
  expect(run(["update"]).stdout).toBe("Already up to date.\n");

  const age = ({ scripts, devDependencies }) => {
    Object.assign(scripts, { build: "old build", test: "old test", dev: undefined });
    Object.assign(devDependencies, { vitest: "^1.0.0", zod: "^3.0.0" });
  };
  editJson(RECORD, ({ packageJson }) => age(packageJson));
  editJson("package.json", (packageJson) => {
    age(packageJson);
    Object.assign(packageJson.scripts, { test: "my test", lint: "my lint" });
    Object.assign(packageJson.devDependencies, { zod: "3.1.0", typescript: undefined });
  });
  const { stdout } = run(["update"]);

  expect(readJson("package.json")).toEqual({
    ...fresh,
    scripts: { ...fresh.scripts, test: "my test", lint: "my lint" },
    devDependencies: { ...fresh.devDependencies, zod: "3.1.0", typescript: undefined },
  });
  expect(read("package.json")).toMatch(/^\{\n\t"name"/);
  expect(stdout).toMatch(/Left the keys of package.json that you edited.*\+\t\t"test": "vitest run"/s);
});

test("follows a tarball into another section and another package, and leaves one that was changed", () => {
  writeOld("scanner");
  const old = "vendor/partwise-contracts-0.0.0.tgz";
  write({
    "inner/package.json": JSON.stringify({ dependencies: { "@partwise/contracts": `file:../${old}` } }),
  });
  editJson("package.json", (packageJson) => {
    packageJson.dependencies = { "@partwise/contracts": `file:${old}` };
    packageJson.devDependencies["@partwise/contracts"] = undefined;
  });
  run(["update"]);

  const { dependencies, overrides } = readJson("package.json");
  const path = overrides["@partwise/contracts"].replace("file:./", "");
  expect(dependencies).toEqual({ "@partwise/contracts": `file:${path}` });
  expect(read("inner/package.json")).toContain(`file:../${path}`);

  write({ [path]: "patched" });
  expect(run(["update"]).stdout).toContain(`Left ${path}, which you changed`);
  expect(read(path)).toBe("patched");
});

test("a command with no tarballs moves the project to version ranges, where it stays", () => {
  writeOld("scanner");
  const published = laterRelease();
  rmSync(join(published, "dist/sdk"), { recursive: true });

  run(["update"], published);
  run(["update"]);

  expect(read("package.json")).not.toMatch(/file:|overrides/);
  expect(readdirSync(join(cwd, "vendor"))).toEqual([]);
});

test.each(["an unknown kind", "source that is laid out otherwise"])(
  "with %s, updates versions and common files only",
  (how) => {
    run([".", "--name", "mine", "--kind", "check", "--no-install"]);
    const age = ({ scripts, devDependencies }) => {
      scripts.build = "old build";
      devDependencies.vitest = "^1.0.0";
    };
    editJson("package.json", age);
    editJson(RECORD, (record) => {
      age(record.packageJson);
      if (how === "an unknown kind") record.project.kind = "other";
    });
    run(["update"], laterRelease({ "kinds/check/lib/new.ts.hbs": "" }));

    expect(read("package.json")).toContain("old build");
    expect(read("package.json")).not.toContain("^1.0.0");
    expect([read("tsconfig.json"), read("README.md")].map((text) => text.endsWith("later\n"))).toEqual([
      true,
      false,
    ]);
    expect(existsSync(join(cwd, "lib"))).toBe(false);
  },
);

test.each([
  [{}, "is not a standalone project that create-plugin made"],
  [{ "package.json": '{ "devDependencies": { "@partwise/devkit": "1" } }' }, "is not a standalone project"],
  [{ "package.json": "{" }, "package.json is not valid JSON"],
  [{ "package.json": "{}", [RECORD]: '{ "version": 1 }' }, "is damaged"],
  [{ "package.json": "{}", [RECORD]: '{ "version": 2 }' }, "A newer create-plugin"],
])("refuses a folder with %j", (files, message) => {
  write(files);

  expect(run(["update"])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(Object.keys(snapshot()).sort()).toEqual(Object.keys(files).sort());
});

test.each([["update --kind check"], ["./update"], ["update --yes"]])(
  "%s makes a project in that folder",
  (line) => {
    run([...line.split(" "), "--no-install"]);

    expect(readJson("update/package.json").name).toBe("update");
  },
);
