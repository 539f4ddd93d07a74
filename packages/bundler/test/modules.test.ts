import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageAt, pluginAt, ship, writeFolder } from "./project.js";

const LOAD_ALL = `
  const { packages } = globalThis[Symbol.for("partwise.bundle")];
  console.log("listed");
  for (const one of packages) console.log(one.name, one.origin, (await one.load(one.prepare())).default);`;

const IMPORT_OUTSIDE = `
  import { pathToFileURL } from "node:url";
  console.log((await import(pathToFileURL(process.argv[2]).href)).default);`;

test("a TypeScript entry may await at the top level, and bindings stay live across chunks", async () => {
  const { run } = await ship(
    {
      "main.ts": `import { count } from "./count.js";
        const before: number = count;
        await import("./lazy.js");
        console.log(before, count, JSON.stringify({ count }));`,
      "count.ts":
        "export let count = await 1; export function add() { count += this === undefined ? 1 : 100; }",
      "lazy.ts": 'import { add } from "./count.js"; add();',
    },
    { entry: "main.ts" },
  );

  expect(await run()).toBe('1 2 {"count":2}');
});

test("a CommonJS entry is the main module, and its libraries are not", async () => {
  const { run } = await ship(
    {
      "main.cjs":
        '#!/usr/bin/env node\nif (require.main === module) console.log(require("./other.cjs"), typeof __dirname);',
      "other.cjs": "module.exports = require.main === module;",
    },
    { entry: "main.cjs" },
  );

  expect(await run()).toBe("false string");
});

test("what a module loads through createRequire is embedded", async () => {
  const { run } = await ship({
    "main.js": `import { createRequire } from "node:module";
      const load = createRequire(import.meta.url);
      console.log(load("./package.json").name, load("node:path").posix.sep);`,
  });

  expect(await run()).toBe("app /");
});

test("plugins of every origin load only when asked, each with its own version of a library", async () => {
  const plugin = (folder: string, name: string, version: string) => ({
    ...pluginAt(folder, name, {
      "index.js": 'import v from "lib"; console.log("ran"); export default await v;',
    }),
    ...packageAt(
      `${folder}/node_modules/lib`,
      { name: "lib" },
      { "index.js": `module.exports = "${version}"` },
    ),
  });
  const { run, plugins } = await ship(
    {
      "package.json": { name: "app", type: "module", dependencies: { a: "1" } },
      "main.js": LOAD_ALL,
      ...plugin("node_modules/a", "a", "v1"),
      ...plugin("plugins/b", "b", "v2"),
      ...plugin("elsewhere", "c", "v3"),
    },
    { plugins: ["elsewhere"] },
  );

  expect(plugins).toEqual(["a", "b", "c"]);
  expect(await run()).toBe("listed\nran\na dependency v1\nran\nb folder v2\nran\nc added v3");
});

test("the application's plugins folder is the virtual location of its embedded plugins", async () => {
  const { run } = await ship({
    "main.js": `import { fileURLToPath } from "node:url";
      const [{ directory }] = globalThis[Symbol.for("partwise.bundle")].packages;
      console.log(directory === fileURLToPath(new URL("plugins/b", import.meta.url)));`,
    ...pluginAt("plugins/b", "b", { "index.js": "export default 1" }),
  });

  expect(await run()).toBe("true");
});

test.for([false, true])(
  "an outside file can be imported (executable: %s)",
  { timeout: 120_000 },
  async (executable) => {
    const outside = join(writeFolder({ "x.mjs": 'export default "outside"' }), "x.mjs");
    const { run } = await ship({ "main.js": IMPORT_OUTSIDE }, { executable });

    expect(await run(outside)).toBe("outside");
  },
);

test("the same inputs give the same script in any folder, with their notices", async () => {
  const files = {
    "index.js":
      'import lib from "lib"; export default 1; console.log(lib, import.meta.url, await import("./lazy.js"));',
    "lazy.js": 'export { default } from "lib"; new URL("./THIRD-PARTY-NOTICES.txt", import.meta.url);',
    "THIRD-PARTY-NOTICES.txt": "Notice of a prebuilt library",
    ...pluginAt("plugins/b", "b", { "index.js": "export default 1" }),
    ...packageAt(
      "node_modules/lib",
      { name: "lib" },
      {
        "index.js": "/*! Kept comment */ module.exports = __dirname",
        LICENSE: "Licence */ of lib\u2028throw 1",
      },
    ),
  };
  const first = await ship(files, { entry: "index.js" });
  const second = await ship(files, { entry: "index.js" });

  const script = readFileSync(first.output, "utf8");
  expect(readFileSync(second.output, "utf8")).toBe(script);
  for (const notice of ["Licence */ of lib", "Notice of a prebuilt library", "Kept comment"])
    expect(script).toContain(notice);
  expect(await first.run()).not.toContain(first.source);
});

test("a script survives converted line ends, and says so if it has been cut short", async () => {
  const { output, run } = await ship({ "main.js": 'console.log("whole")' });
  const script = readFileSync(output, "utf8");

  writeFileSync(output, script.replaceAll("\n", "\r\n"));
  expect(await run()).toBe("whole");

  writeFileSync(output, script.slice(0, -30));
  await expect(run()).rejects.toThrow("is damaged or incomplete");
});

test("Node's modules can be imported in every form", async () => {
  const { run } = await ship({
    "main.js": `import path, { sep } from "node:path";
      import * as os from "node:os";
      import { EventEmitter } from "events";
      console.log(path.sep === sep, Object.keys(os).includes("EOL"), new EventEmitter().emit("x"));`,
  });

  expect(await run()).toBe("true true false");
});

test("an ES module that mentions `module` is not taken for CommonJS", async () => {
  const { run } = await ship(
    {
      "main.js": 'console.log((await import("./lazy.js")).kind);',
      "lazy.js": 'export const kind = typeof module === "object" && module.exports ? "any" : "any";',
    },
    { entry: "main.js" },
  );

  expect(await run()).toBe("any");
});
