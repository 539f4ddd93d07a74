import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../plugin-folders.js";
import { NODE, outcomeOf, probe } from "./probe.js";

const DENIED = "ERR_ACCESS_DENIED";

/** What is asked for, and what is granted. `link` leads to `real`, and `chain` to `link`. */
const LINKED = [
  ["is the link", "link", "link"],
  ["has the link as its parent", "link/sub", "link/sub"],
  ["is behind two links", "chain/sub", "chain/sub"],
  ["is asked for by its real name", "real/sub", "link/sub"],
  ["is granted by its real name", "link/sub", "real/sub"],
  ["lies in a link that is asked for", "link", "real/sub"],
  ["lies in a link that is granted", "real/sub", "link"],
  ["lies in a wider folder that is asked for", ".", "link/sub"],
];

function linkedFolders() {
  const data = writeFiles(scratch(), { "real/sub/a": "open", "real/b": "beside", closed: "private" });
  symlinkSync(join(data, "real"), join(data, "link"));
  symlinkSync("link", join(data, "chain"));
  return data;
}

/** Which paths a `read` or `write` permission opens. */
export function grantedPaths(isolation) {
  const isSandbox = isolation === "sandbox";

  for (const kind of ["read", "write"]) {
    test.each(LINKED)(`a folder to ${kind} that %s works under both names`, async (_, asked, granted) => {
      const cwd = linkedFolders();
      const plugin = await probe(isolation, { [kind]: [asked] }, { [kind]: [granted] }, { cwd });

      for (const name of ["real", asked.startsWith("chain") ? "chain" : "link"]) {
        const file = join(cwd, name, "sub/a");
        expect(await plugin.read(file)).toBe("open");
        expect(await plugin.realPaths(file)).toEqual(Array(5).fill(join(cwd, "real/sub/a")));

        const written = await outcomeOf(plugin.write(join(cwd, name, "sub", name)));
        expect(written).toBe(kind === "write" ? "done" : DENIED);
        expect(existsSync(join(cwd, "real/sub", name))).toBe(kind === "write");

        const beside = await outcomeOf(plugin.read(join(cwd, name, "b")));
        expect(beside).toBe(asked === "link" && granted === "link" ? "done" : DENIED);
      }
      expect(await outcomeOf(plugin.read(join(cwd, "closed")))).toBe(DENIED);
      expect(plugin.info.withheld).toEqual([]);
    });
  }

  test("relative paths work in a working folder behind a link", async () => {
    const data = linkedFolders();
    const access = { write: ["sub"] };
    const plugin = await probe(isolation, access, access, { cwd: join(data, "link") });

    await plugin.write("sub/new");

    expect(readFileSync(join(data, "real/sub/new"), "utf8")).toBe("written");
    for (const file of ["sub/a", join(data, "link/sub/a")]) {
      expect(await plugin.read(file)).toBe("open");
      expect(await plugin.realPaths(file)).toEqual(Array(5).fill(join(data, "real/sub/a")));
    }
    expect(await outcomeOf(plugin.read("b"))).toBe(DENIED);
  });

  test("asking for a link that leads out of a granted folder gives nothing", async () => {
    const cwd = linkedFolders();
    symlinkSync(cwd, join(cwd, "real/out"));
    const asked = { read: ["real/out/closed"], write: ["real/out/closed"] };
    const plugin = await probe(isolation, asked, { write: ["real"] }, { cwd });

    expect(plugin.info.withheld).toEqual(["read real/out/closed", "write real/out/closed"]);
    for (const file of ["real/out/closed", "closed"]) {
      expect(await outcomeOf(plugin.read(join(cwd, file)))).toBe(DENIED);
      expect(await outcomeOf(plugin.write(join(cwd, file)))).toBe(DENIED);
    }
  });

  test("only the sandbox stops an existing link out of a granted folder", async () => {
    const cwd = linkedFolders();
    symlinkSync(join(cwd, "closed"), join(cwd, "real/out"));
    const plugin = await probe(isolation, { read: ["real"] }, { read: ["real"] }, { cwd });

    expect(await outcomeOf(plugin.read("real/out"))).toBe(isSandbox ? "ENOENT" : "done");
  });

  test("a granted file opens nothing beside it, and in the sandbox a path must exist", async () => {
    const cwd = writeFiles(scratch(), { "one.log": "", "one.log.old": "" });
    const access = { write: ["one.log", "missing"] };
    const plugin = await probe(isolation, access, access, { cwd });

    expect(await outcomeOf(plugin.write("one.log"))).toBe("done");
    expect(await outcomeOf(plugin.read("one.log.old"))).toBe(DENIED);
    expect(await outcomeOf(plugin.write("missing"))).toBe(isSandbox ? "EROFS" : "done");
  });

  test("Node denies new links and calls on a descriptor even in a folder to write", async () => {
    const access = { write: ["real"] };
    const plugin = await probe(isolation, access, access, { cwd: linkedFolders() });

    for (const source of [
      'fs.symlinkSync("b", "real/new")',
      'fs.fsyncSync(fs.openSync("real/b", "w"))',
      'fs.fchmodSync(fs.openSync("real/b", "w"), 0o600)',
    ]) {
      expect(await outcomeOf(plugin.run(source)), source).toBe(DENIED);
    }
  });

  test("Node cannot list a folder whose name is the start of another granted name", async () => {
    const cwd = writeFiles(scratch(), { "data/a": "open", "data-old/a": "" });
    const access = { read: ["data", "data-old"] };
    const plugin = await probe(isolation, access, access, { cwd });

    expect([await plugin.read("data/a"), await plugin.list("data-old")]).toEqual(["open", ["a"]]);
    expect(await outcomeOf(plugin.list("data"))).toBe(DENIED);
  });

  test("Node 20 opens the path that three granted paths start with, but the sandbox does not", async () => {
    const cwd = writeFiles(scratch(), { log: "private", log1: "", log2: "", log3: "" });
    const access = { read: ["log1", "log2", "log3"] };
    const plugin = await probe(isolation, access, access, { cwd });
    const onNode20 = isSandbox ? "ENOENT" : "done";

    expect(await outcomeOf(plugin.read("log"))).toBe(NODE === 20 ? onNode20 : DENIED);
  });
}
