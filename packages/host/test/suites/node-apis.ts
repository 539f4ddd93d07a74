import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { closeSync, existsSync, fstatSync, openSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { failureOf, hostWith, point, scratch, writeFiles, writePlugin } from "../plugin-folders.js";
import { NODE, outcomeOf, probe, runApplication } from "./probe.js";

const DENIED = "ERR_ACCESS_DENIED";
const NODE_GUARDS_NETWORK = NODE >= 25;

/** Each with the first version of Node that has it. They run in a folder that holds `private.js`. */
const CLOSED = [
  [20, 'fs.statSync("private.js")'],
  [20, 'fs.readdirSync(".")'],
  [20, 'fs.watch(".").close()'],
  [20, 'await fs.openAsBlob("private.js")'],
  [20, 'process.loadEnvFile("private.js")'],
  [20, 'require("node:v8").writeHeapSnapshot("heap")'],
  [20, 'require("node:v8").writeHeapSnapshot()'],
  [20, 'process.report.writeReport("report")'],
  [20, "process.report.writeReport()"],
  [20, 'new (require("node:worker_threads").Worker)("", { eval: true })'],
  [20, 'require("node:module").register("data:text/javascript,")'],
  [22, 'process.execve("missing", [])'],
  [24, 'require("node:v8").setHeapSnapshotNearHeapLimit(1)'],
];

/** No permission opens these. */
const ALWAYS_CLOSED = [
  [20, 'new (require("node:wasi").WASI)({ version: "preview1", preopens: { "/": "." } })'],
  [20, 'new (require("node:inspector").Session)().connect()'],
  [20, 'require("node:inspector").open(0, "127.0.0.1")'],
  [20, 'require("node:crypto").setEngine("./private.js")', "ERR_CRYPTO_CUSTOM_ENGINE_NOT_SUPPORTED"],
  [24, 'require("node:crypto").createPrivateKey(require("node:url").pathToFileURL("private.js"))'],
  [26, 'require("node:ffi").dlopen("./private.js")'],
];

const SQLITE = `const database = new (require("node:sqlite").DatabaseSync)(input);
  database.exec("CREATE TABLE notes (text)");
  database.close();`;

const TRACE_EVENTS = `const tracing = require("node:trace_events").createTracing({ categories: ["node"] });
  tracing.enable();
  await new Promise((resolve) => setTimeout(resolve, 100));
  tracing.disable();`;

const V8_TRACE = `for (const flag of ["--redirect-code-traces", "--redirect-code-traces-to=v8.txt", "--trace-opt"]) {
    require("node:v8").setFlagsFromString(flag);
  }
  for (const end = Date.now() + 100; Date.now() < end; );`;

const UDP = `const socket = require("node:dgram").createSocket("udp4").unref();
  socket.send("hello", input, "127.0.0.1");
  await once(socket, "message", { signal: AbortSignal.timeout(1000) });`;

const DNS = `const resolver = new (require("node:dns").promises.Resolver)({ timeout: 1000, tries: 1 });
  resolver.setServers(["127.0.0.1:" + input]);
  await resolver.resolve4("name.test").catch((error) => { if (error.code !== "ENOTFOUND") throw error; });`;

const LISTEN = 'await once(require("node:net").createServer().listen(input, "127.0.0.1"), "listening")';

/** Gives the address of a server that says hello. */
async function serve(...address) {
  const server = createServer((socket) => socket.on("error", () => {}).end("hello")).listen(...address);
  onTestFinished(() => server.close());
  await once(server, "listening");
  return server.address();
}

/** Gives the port of a server that sends each datagram back, marked as the DNS answer "no such name". */
async function serveDatagrams() {
  const server = createSocket("udp4").bind(0, "127.0.0.1");
  server.on("message", (query, { port, address }) => {
    query.writeUInt16BE(0x8183, 2);
    server.send(query, port, address);
  });
  onTestFinished(() => server.close());
  await once(server, "listening");
  return server.address().port;
}

/** Which kinds of traffic get through between a plugin and this process. */
async function traffic(plugin) {
  const [{ port }, udpPort] = await Promise.all([serve(0, "127.0.0.1"), serveDatagrams()]);
  const works = async (call) => (await outcomeOf(call)) === "done";

  return {
    tcp: await works(plugin.connect(port, "127.0.0.1")),
    udp: await works(plugin.run(UDP, udpPort)),
    dns: await works(plugin.run(DNS, udpPort)),
    // The port is taken only for a plugin that may listen and shares this loopback.
    listen: (await outcomeOf(plugin.run(LISTEN, port))) === "EADDRINUSE",
  };
}

/** What each level makes of the parts of Node at the edge of its permission model. */
export function nodeApis(isolation) {
  const isSandbox = isolation === "sandbox";

  async function expectClosed(attempts, access) {
    const cwd = writeFiles(scratch(), { "private.js": "A=1" });
    const plugin = await probe(isolation, access, access, { cwd });

    for (const [since, source, code = DENIED] of attempts) {
      if (NODE >= since) expect.soft(await outcomeOf(plugin.run(source)), source).toBe(code);
    }
    expect(readdirSync(cwd)).toEqual(["private.js"]);
  }

  test("env files, heap snapshots, reports, workers and the like need a permission", () =>
    expectClosed([...CLOSED, ...ALWAYS_CLOSED], {}));

  test("no permission gives WASI, the inspector, OpenSSL's engines and stores, or FFI", () =>
    expectClosed(ALWAYS_CLOSED, { write: ["."], network: true, childProcesses: true, nativeAddons: true }));

  test("a plugin loads no module from elsewhere, and inherits no open file", async () => {
    const file = join(writeFiles(scratch(), { "private.cjs": "" }), "private.cjs");
    const descriptor = openSync(file);
    onTestFinished(() => closeSync(descriptor));
    const plugin = await probe(isolation, {}, {});

    expect(await outcomeOf(plugin.run("require(input)", file))).toBe(isSandbox ? "MODULE_NOT_FOUND" : DENIED);
    const inode = await plugin.run("try { return fs.fstatSync(input).ino; } catch {}", descriptor);
    expect(inode).not.toBe(fstatSync(descriptor).ino);
  });

  test.runIf(NODE >= 22)("the compile cache needs a folder to write", async () => {
    const cwd = scratch();
    const plugin = await probe(isolation, {}, {}, { cwd });
    const source = `const { constants, enableCompileCache } = require("node:module");
      return enableCompileCache("cache").status === constants.compileCacheStatus.FAILED;`;

    expect([await plugin.run(source), readdirSync(cwd)]).toEqual([true, []]);
  });

  test.runIf(NODE >= 22)("node:sqlite is denied, or in the sandbox held to the granted folders", async () => {
    const cwd = writeFiles(scratch(), { "out/a": "", "in/a": "" });
    const access = { read: ["in"], write: ["out"] };
    const plugin = await probe(isolation, access, access, { cwd });
    const failure = isSandbox
      ? { cause: { code: "ERR_SQLITE_ERROR" } }
      : { code: "permission-denied", reason: expect.stringContaining("node:sqlite") };

    for (const file of ["db", "in/db"]) {
      expect(await failureOf(plugin.run(SQLITE, file))).toMatchObject(failure);
      expect(existsSync(join(cwd, file))).toBe(false);
    }
    await outcomeOf(plugin.run(SQLITE, "out/db"));
    expect(existsSync(join(cwd, "out/db"))).toBe(isSandbox);
  });

  test.runIf(NODE >= 22 && !isSandbox)(
    "a plugin that imports node:sqlite is told so as it loads",
    async () => {
      const host = await hostWith([writePlugin({ top: 'import "node:sqlite";' })], { isolation });

      expect(await failureOf(host.get(point, "subject"))).toMatchObject({
        stage: "load",
        code: "permission-denied",
      });
    },
  );

  test.runIf(NODE >= 22).each(["nativeAddons", "childProcesses"])(
    "with %s, node:sqlite opens any file, except in the sandbox",
    async (flag) => {
      const file = join(scratch(), "db");
      const plugin = await probe(isolation, { [flag]: true }, { [flag]: true });

      expect(await outcomeOf(plugin.run(SQLITE, file))).toBe(isSandbox ? "ERR_SQLITE_ERROR" : "done");
      expect(existsSync(file)).toBe(!isSandbox);
    },
  );

  test.each([
    ["trace events", TRACE_EVENTS, NODE === 20],
    ["V8's flags", V8_TRACE, true],
  ])("the sandbox stops the files of %s where Node does not", async (_, source, nodeAllows) => {
    const cwd = scratch();
    const plugin = await probe(isolation, {}, {}, { cwd, timeout: 3000 });

    await outcomeOf(plugin.run(source));

    expect(readdirSync(cwd)).toHaveLength(nodeAllows && !isSandbox ? 1 : 0);
  });

  test("only the sandbox holds a granted program to the granted folders", async () => {
    const cwd = writeFiles(scratch(), { open: "open", closed: "private" });
    const access = { read: ["open"], childProcesses: true };
    const plugin = await probe(isolation, access, access, { cwd });

    expect(await plugin.start("cat", ["open"])).toBe("open");
    expect(await outcomeOf(plugin.start("cat", ["closed"]))).toBe(isSandbox ? "threw" : "done");
  });

  test("a plugin that may read /proc sees the application's variables, except in the sandbox", () => {
    const permissions = { read: ["/proc"] };
    const create =
      '() => ({ run: async () => fs.readFileSync("/proc/" + process.ppid + "/environ", "utf8") })';
    const plugins = [writePlugin({ top: 'import fs from "node:fs";', create, permissions })];
    const options = JSON.stringify({ plugins, isolation, perPlugin: { subject: { grants: permissions } } });
    const source = `console.log((await call(${options}).catch(String)).includes("TEST_MARK"));`;

    expect(runApplication(source, { TEST_MARK: "1" }).stdout).toBe(`${!isSandbox}\n`);
  });

  test("with no permission, the sandbox or a newer Node stops TCP, UDP, DNS and listening", async () => {
    const open = !isSandbox && !NODE_GUARDS_NETWORK;
    const plugin = await probe(isolation, { network: true }, {});

    expect(await traffic(plugin)).toEqual({ tcp: open, udp: open, dns: open, listen: open });
  });

  test("network gives TCP, UDP, DNS and listening", async () => {
    const plugin = await probe(isolation, { network: true }, { network: true });

    expect(await traffic(plugin)).toEqual({ tcp: true, udp: true, dns: true, listen: true });
  });

  test("an older Node lets a plugin reach a Unix socket: in the sandbox, one in a granted folder", async () => {
    const cwd = writeFiles(scratch(), { "open/a": "" });
    const [inside, outside] = await Promise.all(["open/s", "s"].map((name) => serve(join(cwd, name))));
    const plugin = await probe(isolation, { read: ["open"] }, { read: ["open"] }, { cwd });

    expect([await outcomeOf(plugin.connect(inside)), await outcomeOf(plugin.connect(outside))]).toEqual(
      NODE_GUARDS_NETWORK ? [DENIED, DENIED] : ["done", isSandbox ? "ENOENT" : "done"],
    );
  });

  test("only the sandbox stops signals, to the application and to others", async () => {
    const other = spawn("sleep", ["60"]);
    onTestFinished(() => other.kill("SIGKILL"));
    const plugin = await probe(isolation, {}, {});
    const expected = isSandbox ? "ESRCH" : "done";

    expect(await outcomeOf(plugin.run("process.kill(input, 0)", process.pid))).toBe(expected);
    expect(await outcomeOf(plugin.run("process.kill(input)", other.pid))).toBe(expected);
  });
}
