import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { failureOf, hostWith, point, scratch, writeFiles, writePlugin } from "../plugin-folders.js";
import { outcomeOf, probe, runApplication } from "./probe.js";

/** What both isolated levels enforce. */
export function permissions(isolation) {
  const DENIED = { code: "permission-denied", stage: "call" };

  test("by default a plugin reads, writes, starts and loads nothing, and sees no variable", async () => {
    const data = writeFiles(scratch(), { a: "private" });
    const plugin = await probe(isolation, {}, undefined);

    expect(await failureOf(plugin.read(join(data, "a")))).toMatchObject(DENIED);
    expect(await failureOf(plugin.write(join(data, "b")))).toMatchObject(DENIED);
    expect(await failureOf(plugin.start())).toMatchObject(DENIED);
    expect(await failureOf(plugin.addon(join(data, "a")))).toMatchObject(DENIED);
    expect(await plugin.env()).toEqual([]);
  });

  test("a plugin gets what is both asked for and granted, and no more", async () => {
    for (const name of ["TEST_BOTH", "TEST_ASKED", "TEST_GRANTED"]) vi.stubEnv(name, "1");
    onTestFinished(() => vi.unstubAllEnvs());
    const data = writeFiles(scratch(), { "in/a": "open", "inside/a": "closed", "out/a": "" });

    const plugin = await probe(
      isolation,
      {
        read: [data],
        write: [join(data, "out")],
        env: ["TEST_BOTH", "TEST_ASKED"],
        childProcesses: true,
        network: true,
      },
      {
        read: [join(data, "in")],
        write: [join(data, "out")],
        env: ["TEST_BOTH", "TEST_GRANTED"],
        childProcesses: true,
      },
    );
    await plugin.write(join(data, "out/b"));

    expect(await plugin.read(join(data, "in/a"))).toBe("open");
    expect(readFileSync(join(data, "out/b"), "utf8")).toBe("written");
    expect(await failureOf(plugin.read(join(data, "inside/a")))).toMatchObject(DENIED);
    expect(await failureOf(plugin.write(join(data, "in/a")))).toMatchObject(DENIED);
    expect(await plugin.env()).toEqual(["TEST_BOTH"]);
    expect(await plugin.start()).toBe(process.version);
    expect(plugin.info.withheld).toEqual(["network", "env TEST_ASKED"]);
  });

  test("a plugin reads its own package and cannot change it", async () => {
    const plugin = await probe(isolation, {}, {});

    expect(await plugin.read(join(plugin.folder, "package.json"))).toContain("subject");
    expect(await failureOf(plugin.write(join(plugin.folder, "index.js")))).toMatchObject(DENIED);
  });

  test("childProcesses gives worker threads and PATH, and nativeAddons lets a file be loaded", async () => {
    const access = { childProcesses: true, nativeAddons: true };
    const plugin = await probe(isolation, access, access);
    const worker = 'await once(new (require("node:worker_threads").Worker)("", { eval: true }), "exit")';

    expect(await outcomeOf(plugin.run(worker))).toBe("done");
    expect(await plugin.run("return process.env.PATH")).toBe(process.env.PATH);
    expect(await outcomeOf(plugin.addon(join(plugin.folder, "index.js")))).toBe("ERR_DLOPEN_FAILED");
  });

  test.each([
    ["granted", { read: ["logs"] }, { read: ["logs/*.log"] }],
    ["asked for", { read: ["logs/*.log"] }, { read: ["logs"] }],
    ["to be written", { write: ["logs/*.log"] }, { write: ["logs/*.log"] }],
  ])("a pattern that is %s is refused", async (_, permissions, grants) => {
    const cwd = writeFiles(scratch(), { "logs/a.log": "" });
    const perPlugin = { subject: { grants } };
    const host = await hostWith([writePlugin({ permissions })], { isolation, cwd, perPlugin });
    const refusal = {
      plugin: "subject",
      code: "invalid-permissions",
      reason: expect.stringContaining("*.log"),
    };

    expect(host.problems()).toMatchObject([refusal]);
    expect(await failureOf(host.get(point, "subject"))).toMatchObject({ ...refusal, stage: "load" });
  });

  test("a pattern that is asked for and not granted is only withheld", async () => {
    const plugin = await probe(isolation, { read: ["logs/*.log"] }, {}, { cwd: scratch() });

    expect(plugin.info.withheld).toEqual(["read logs/*.log"]);
  });

  test.runIf(process.platform !== "win32")('a plugin with a "*" in its own path is refused', async () => {
    const host = await hostWith([writePlugin({ folder: join(scratch(), "a*b") })], { isolation });

    expect(await failureOf(host.get(point, "subject"))).toMatchObject({
      code: "isolation-unavailable",
      reason: expect.stringContaining("a*b"),
    });
  });

  test.runIf(process.platform === "linux").each([
    [{ TZ: "Asia/Tokyo", LANG: "de_DE.UTF-8" }, "de-DE"],
    [{ TZ: "America/New_York", LANG: "de_DE.UTF-8", LC_MESSAGES: "fr_FR.UTF-8" }, "fr-FR"],
    [{ TZ: "Asia/Kolkata", LANG: "de_DE.UTF-8", LC_ALL: "hi_IN.UTF-8" }, "hi-IN"],
    [{ LANG: "sv_SE.UTF-8" }, "sv-SE"],
  ])("with %j a plugin formats as it does inline, and sees only TZ", (env, locale) => {
    const create = `() => ({ run: async () => ({
      options: Intl.DateTimeFormat().resolvedOptions(),
      texts: [String(new Date(0)), new Date(0).toLocaleString(), (1234567.5).toLocaleString(), ["z", "ä"].sort(Intl.Collator().compare)],
      env: { ...process.env },
    }) })`;
    const plugins = [writePlugin({ create })];
    const hosts = JSON.stringify(["inline", isolation].map((level) => ({ plugins, isolation: level })));

    const { stdout } = runApplication(
      `console.log(JSON.stringify(await Promise.all(${hosts}.map(call))));`,
      env,
    );

    const [inline, isolated] = JSON.parse(stdout);
    expect(inline.options.locale).toBe(locale);
    expect(isolated).toEqual({
      ...inline,
      env: { TZ: env.TZ, PWD: isolation === "sandbox" ? process.cwd() : undefined },
    });
  });

  test("a locale variable that is granted stays visible", async () => {
    vi.stubEnv("LANG", "de_DE.UTF-8");
    onTestFinished(() => vi.unstubAllEnvs());
    const plugin = await probe(isolation, { env: ["LANG"] }, { env: ["LANG"] });

    expect(await plugin.run("return process.env.LANG")).toBe("de_DE.UTF-8");
  });

  test("the plugins of a group share their code, their memory and the largest memory limit", async () => {
    const create = `() => ({
      keep: async (size) => { globalThis.kept = Buffer.alloc(size, 1); await new Promise((resolve) => setTimeout(resolve, 200)); },
      kept: async () => globalThis.kept.length,
      read: async (path) => fs.readFileSync(path, "utf8"),
    })`;
    const folders = ["a", "b"].map((id) => writePlugin({ id, top: 'import fs from "node:fs";', create }));
    const perPlugin = { a: { group: "pair", memoryLimit: 100 }, b: { group: "pair", memoryLimit: 512 } };
    const host = await hostWith(folders, { isolation, perPlugin });
    const [a, b] = [await host.get(point, "a"), await host.get(point, "b")];

    await a.keep(150e6);

    expect(await b.kept()).toBe(150e6);
    expect(await b.read(join(folders[0], "index.js"))).toContain('"id":"a"');
  });
}
