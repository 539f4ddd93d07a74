import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { failureOf, hostWith, point, writeFiles, writePlugin } from "./plugin-folders.js";

const SOURCE = `type Unused = string;

function inner(): never {
  throw new Error("inner");
}

export default { contract: 1, id: "subject", point: ${JSON.stringify(point)}, create: ({ log }) => ({
  async fail() {
    try { inner(); } catch (cause) { log.error(cause.stack); throw new Error("outer", { cause }); }
  },
  async pause(value: number) {
    debugger;
    return value;
  },
}) };`;

function writeBuilt() {
  const folder = writeFiles(writePlugin(), { "src/main.ts": SOURCE });
  buildSync({
    absWorkingDir: folder,
    entryPoints: ["src/main.ts"],
    outfile: "index.js",
    allowOverwrite: true,
    minifyWhitespace: true,
    sourcemap: true,
  });
  return folder;
}

/** A client of the debugger's protocol. */
async function attach(host) {
  const url = await vi.waitFor(
    () => /ws:\/\/\S+/.exec(host.logged.map(({ message }) => message).join("\n"))[0],
    20_000,
  );
  const socket = new WebSocket(url);
  onTestFinished(() => socket.terminate());
  await once(socket, "open");

  const received = [];
  socket.on("message", (data) => received.push(JSON.parse(data)));
  const next = (isWanted) => vi.waitUntil(() => received.find(isWanted), 20_000);

  let lastId = 0;
  function send(method, params = {}) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, method, params }));
    return next((message) => message.id === id);
  }
  return { url, send, next };
}

test.each(["inline", "process"])(
  "stacks name the source line at %s, in errors, their causes and the log",
  async (isolation) => {
    const folder = writeBuilt();
    const host = await hostWith([folder], { isolation });
    const { cause } = await failureOf((await host.get(point, "subject")).fail());
    const source = join(folder, "src", "main.ts");

    expect(cause.stack.split("\n")[1]).toContain(`${source}:9:`);
    expect(cause.cause.stack.split("\n")[1]).toBe(`    at inner (${source}:4:9)`);
    expect(host.logged[0].message).toContain(`${source}:4:9`);
  },
);

test("a broken source map leaves the stack as it was", async () => {
  const host = await hostWith([writeFiles(writeBuilt(), { "index.js.map": "{" })]);
  const { cause } = await failureOf((await host.get(point, "subject")).fail());

  expect(cause.stack).toContain("index.js:1:");
});

test("a debugger on loopback can hold a call for longer than its timeout", async () => {
  const host = await hostWith([writeBuilt()], {
    perPlugin: { subject: { inspect: { wait: true }, timeout: 50 } },
  });
  const creating = host.create(point, "subject", { timeout: 50 });
  const { url, send, next } = await attach(host);
  await send("Debugger.enable");
  await send("Runtime.runIfWaitingForDebugger");

  const result = (await creating).service.pause(7);
  const [{ callFrameId }] = (await next(({ method }) => method === "Debugger.paused")).params.callFrames;
  const seen = await send("Debugger.evaluateOnCallFrame", { callFrameId, expression: "value" });
  await sleep(300);
  await send("Debugger.resume");

  expect([new URL(url).hostname, seen.result.result.value, await result]).toEqual(["127.0.0.1", 7, 7]);
});

test("an inspected plugin keeps its permissions, or the log says that this Node cannot", async () => {
  const create = "() => ({ isConfined: async () => process.permission !== undefined })";
  const host = await hostWith([writePlugin({ create })], { perPlugin: { subject: { inspect: true } } });
  const isConfined = await (await host.get(point, "subject")).isConfined();

  expect(isConfined).toBe(process.allowedNodeEnvironmentFlags.has("--allow-inspector"));
  expect(host.logged.some(({ level, message }) => level === "warn" && message.includes("not enforced"))).toBe(
    !isConfined,
  );
});

test("a debugger is refused in the sandbox", async () => {
  const host = await hostWith([writePlugin()], {
    perPlugin: { subject: { inspect: true, isolation: "sandbox" } },
  });

  expect(await failureOf(host.get(point, "subject"))).toMatchObject({
    code: "isolation-unavailable",
    hint: expect.stringContaining('"process"'),
  });
});
