import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { fakeSecrets } from "../../samples/fake-secrets.js";
import { publicPackages } from "../release/public-packages.js";
import { localRegistry } from "./local-registry.js";
import { ROOT } from "./scratch-tree.js";
import { usersShell } from "./users-shell.js";

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const NOT_COPIED = new Set([".git", ".cache", "node_modules", "dist"]);

const CONSUMER = `import { defineScanner, type Match } from "@partwise/contracts";

export default defineScanner({
  id: "empty",
  accepts: ["text/*"],
  create: () => ({
    async *scan(part) {
      if ((await part.text()) === "") yield { rule: "empty", message: "Empty file" };
    },
  }),
});

// @ts-expect-error Types that had decayed to any would accept this.
export const wrong: Match = { rule: 1, message: "" };
`;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "partwise-release-")));
const repository = join(scratch, "repository");
const checkout = join(scratch, "checkout");

/** One user's registry gets our packages. The other's stays empty, as the public one is before a release. */
const registry = await localRegistry(folderWith("registry"));
const emptyRegistry = await localRegistry(folderWith("empty-registry"));
const [run, runUnpublished] = await Promise.all([
  usersShell(join(scratch, "user"), registry),
  usersShell(join(scratch, "early-user"), emptyRegistry),
]);

function folderWith(name, files = {}) {
  const folder = join(scratch, name);

  mkdirSync(folder);
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  return folder;
}

const project = (name, files) => folderWith(name, { "package.json": '{ "type": "module" }', ...files });
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Makes a slow step happen once, for all the tests that wait for it. */
function shared(step) {
  let result: Promise<string> | undefined;
  return () => {
    result ??= step();
    return result;
  };
}

const release = shared(async () => {
  await run(scratch, "git clone --quiet repository checkout");
  await run(checkout, "git config user.name test && git config user.email test@example.com");
  await run(checkout, "pnpm install --frozen-lockfile");
  await run(checkout, "npm run release:version");

  // pnpm publishes through npm, and hands it this file.
  writeFileSync(join(checkout, ".npmrc"), registry.settings);
  await run(checkout, "npm run release:publish");

  return manifestIn(join(checkout, "packages/contracts")).version;
});

async function scaffold(kind, manager, name = `@partwise/trial-${kind}`) {
  const version = await release();
  const parent = folderWith(kind);
  const folder = join(parent, "made");

  // The name needs a scope that leads to the local registry.
  const flags = `made --kind ${kind} --name ${name} --yes`;
  const create = {
    npm: `npm create --yes @partwise/plugin@${version} --`,
    pnpm: `pnpm create @partwise/plugin@${version}`,
  };
  await run(parent, `${create[manager]} ${flags}`);
  await run(folder, `${manager} run build`);

  return { folder, tests: await run(folder, `${manager} test`) };
}

/** The monitor needs the most of a bundle: its console, and its database's native addon. */
async function expectToBundleItself(shell, installed) {
  const cwd = folderWith(`${basename(installed)}-bundled`);
  await shell(installed, `npx --no -- partwise bundle --output "${join(cwd, "partwise.cjs")}"`);

  const env = { PARTWISE_CACHE_DIR: join(cwd, "cache"), SystemRoot: process.env.SystemRoot };
  const monitor = spawn(process.execPath, ["partwise.cjs", "monitor", "--port", "0"], { cwd, env });
  const errors = text(monitor.stderr);
  const closed = once(monitor, "close");

  try {
    const printed = await Promise.race([once(monitor.stdout, "data"), errors]);
    expect(String(printed)).toContain("The monitor is at http://127.0.0.1:");
  } finally {
    monitor.kill();
    await closed;
  }
}

async function expectBothCommandsToWork(name, source) {
  const folder = project(name, { "leak.env": Object.values(fakeSecrets).join("\n") });
  await runUnpublished(folder, `npm install "${source}"`);

  const report = await runUnpublished(folder, "npx --no -- partwise scan leak.env --format json", {
    status: 1,
  });
  expect(JSON.parse(report).findings).toContainEqual(expect.objectContaining({ plugin: "secrets" }));

  await expectToBundleItself(runUnpublished, folder);

  await runUnpublished(folder, "npx --no -- create-plugin made --kind scanner --yes");
  await runUnpublished(join(folder, "made"), "npm run build");
  expect(await runUnpublished(join(folder, "made"), "npm test")).toMatch(/Tests +\d+ passed/);
  expect(emptyRegistry.requests).toEqual([]);
}

beforeAll(async () => {
  cpSync(ROOT, repository, { recursive: true, filter: (path) => !NOT_COPIED.has(basename(path)) });
  await run(repository, "git init --quiet --initial-branch main && git add --all");
  await run(repository, "git -c user.name=test -c user.email=test@example.com commit --no-gpg-sign -qm Copy");
});

afterAll(() => {
  registry.close();
  emptyRegistry.close();
  rmSync(scratch, { recursive: true, force: true });
});

describe.concurrent("a release", () => {
  test("installs from a git URL, with both commands and no registry of ours", async () => {
    await expectBothCommandsToWork("from-git", `git+${pathToFileURL(repository)}`);
  });

  test("publishes every public package, at one version", async () => {
    const version = await release();
    expect(version).not.toBe("0.0.0");

    for (const { manifest } of publicPackages()) {
      const packument = await (await fetch(registry.url + manifest.name)).json();

      expect(packument["dist-tags"], manifest.name).toEqual({ latest: version });
      expect(JSON.stringify(packument)).not.toMatch(/"(?:workspace|catalog):/);
    }
  });

  test("takes a scanner from the scaffold to a finding in someone else's folder", async () => {
    const { folder } = await scaffold("scanner", "npm");
    await run(folder, `npm publish --registry ${registry.url}`);
    expect(JSON.stringify(manifestIn(folder))).not.toContain("file:");

    const operator = project("operator", { "notes.txt": "first line\nTODO: call back\n" });
    await run(operator, "npm install @partwise/cli");
    await run(operator, "npx --no -- partwise plugins add @partwise/trial-scanner --yes");
    const report = await run(operator, "npx --no -- partwise scan notes.txt --format json", { status: 1 });

    expect(JSON.parse(report)).toMatchObject({
      findings: [{ plugin: "trial-scanner", path: ["notes.txt"], line: 2 }],
      problems: [],
    });
    await expectToBundleItself(run, operator);
  });

  test("takes an application from the scaffold to running someone else's plugin", async () => {
    const { folder: application, tests } = await scaffold("host", "npm", "@partwise-trial/app");
    expect(tests).toMatch(/Tests +\d+ passed/);
    await run(application, `npm publish ./contracts --registry ${registry.url}`);

    const author = folderWith("author");
    const plugin = join(author, "made");
    const create = `npm create --yes @partwise/plugin@${await release()} -- made --name @partwise-trial/echo --yes`;
    await run(author, `${create} --point @partwise-trial/absent#greeterPoint`, { status: 2 });
    await run(author, `${create} --point @partwise-trial/app-contracts#greeterPoint`);

    await run(plugin, "npm run build && npm run typecheck");
    expect(await run(plugin, "npm test")).toMatch(/Tests +3 passed/);
    expect(await run(plugin, "npx --no partwise-devkit check 2>&1")).toContain("passed 2 of 2 examples");
    // Its script would only build and check again.
    await run(plugin, `npm publish --ignore-scripts --registry ${registry.url}`);

    const add = "node dist/main.js plugins add @partwise-trial/echo";
    expect(await run(application, `${add} 2>&1`, { status: 1 })).toContain("consent was not given");
    expect(await run(application, `${add} --yes`)).toContain("echo (@partwise-trial/echo@0.1.0)");
    expect(await run(application, "node dist/main.js Ada")).toBe("Hello, Ada!\nAda\n");
  });

  test("installs from a tarball of the root, with both commands and no registry of ours", async () => {
    await release();
    const packed = await run(checkout, `npm pack --json --pack-destination "${scratch}"`);

    await expectBothCommandsToWork("from-tarball", join(scratch, JSON.parse(packed)[0].filename));
  });

  test.each([
    ["extractor", "pnpm"],
    ["reporter", "npm"],
    ["check", "npm"],
    ["notifier", "npm"],
  ])("scaffolds the %s kind, which installs with %s, builds and passes its tests", async (kind, manager) => {
    const { folder, tests } = await scaffold(kind, manager);
    const lockFile = { npm: "package-lock.json", pnpm: "pnpm-lock.yaml" }[manager];

    expect(tests).toMatch(/Tests +\d+ passed/);
    expect(readFileSync(join(folder, lockFile), "utf8")).toContain("@partwise/devkit");
  });

  test("type-checks a project that depends on contracts alone, under nodenext and bundler", async () => {
    const folder = project("consumer", { "index.ts": CONSUMER });
    await run(folder, `npm install @partwise/contracts@${await release()}`);

    const tsc = `node "${join(ROOT, "node_modules/typescript/bin/tsc")}" index.ts --noEmit --strict --target es2022`;
    expect(await run(folder, `${tsc} --module nodenext`)).toBe("");
    expect(await run(folder, `${tsc} --module esnext --moduleResolution bundler`)).toBe("");
  });
});
