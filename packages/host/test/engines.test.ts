import { chmodSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { failureOf, hostWith, point, scratch, writeFiles, writePlugin } from "./plugin-folders.js";

const onUnix = test.runIf(process.platform !== "win32");

/** Has the host take a shell script for the program that it runs in. */
function runAs(script, versions = {}) {
  const { execPath } = process;
  const program = join(writeFiles(scratch(), { program: `#!/bin/sh\n${script}` }), "program");
  chmodSync(program, 0o755);

  process.execPath = program;
  Object.assign(process.versions, versions);
  onTestFinished(() => {
    process.execPath = execPath;
    for (const name of Object.keys(versions)) delete process.versions[name];
  });
}

onUnix("under Electron, the program is told to run as Node", async () => {
  runAs(`[ "$ELECTRON_RUN_AS_NODE" = 1 ] || exit 9\nexec "${process.execPath}" "$@"`, { electron: "39.0.0" });
  const host = await hostWith([
    writePlugin({ create: "() => ({ run: async () => process.permission !== undefined })" }),
  ]);

  expect(await (await host.get(point, "subject")).run()).toBe(true);
});

onUnix("a program that cannot run plugins is named, and the plugin's author is not blamed", async () => {
  runAs("echo 'bad option' >&2; exit 9");
  const host = await hostWith([writePlugin()]);

  expect(await failureOf(host.get(point, "subject"))).toMatchObject({
    code: "isolation-unavailable",
    reason: expect.stringContaining("program exited with code 9 before it loaded any plugin"),
  });
  expect(host.logged).toMatchObject([{ message: "bad option" }]);
});

test("a plugin's process has none of CommonJS's globals", async () => {
  const host = await hostWith([
    writePlugin({
      create:
        "() => ({ run: async () => [typeof require, typeof module, typeof exports, typeof __dirname] })",
    }),
  ]);

  expect(await (await host.get(point, "subject")).run()).toEqual(Array(4).fill("undefined"));
});

test("values of another realm cross as those of this one do", async () => {
  const host = await hostWith([
    writePlugin({
      create: "() => ({ run: async ({ later, ...rest }) => ({ ...rest, later: await later }) })",
    }),
  ]);
  const foreign = runInNewContext(
    "({ date: new Date(5), map: new Map([[1, new Set([/a/])]]), bytes: new ArrayBuffer(1), later: Promise.resolve({}) })",
  );

  expect(await (await host.get(point, "subject")).run(foreign)).toEqual({
    date: new Date(5),
    map: new Map([[1, new Set([/a/])]]),
    bytes: new ArrayBuffer(1),
    later: {},
  });
});

test("a project that needs Yarn's Plug'n'Play is reported to a process that lacks it", async () => {
  const cwd = writeFiles(scratch(), { "package.json": { dependencies: { a: "1" } }, ".pnp.cjs": "" });

  expect((await hostWith([{ dependenciesOf: "." }], { cwd })).problems()).toMatchObject([
    { hint: expect.stringContaining("yarn node") },
  ]);
});
