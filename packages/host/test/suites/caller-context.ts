import { AsyncLocalStorage } from "node:async_hooks";
import { expect, test, vi } from "vitest";
import { hostWith, pluginOf, point, writePlugin } from "../plugin-folders.js";

const db = { id: "test.db", version: 1 };
const relay = { id: "test.relay", version: 1 };

const TOP = "const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));";
const SUBJECT = `({ services, log, onDispose }) => {
  let listener;
  const ticks = [];
  const timer = setInterval(() => services.db.who().then((who) => ticks.push(who), () => {}), 5);
  onDispose(() => clearInterval(timer));
  return {
    async query(ms = 0) { await sleep(ms); return services.db.who(); },
    async callBack(callback) { await sleep(1); return callback(); },
    async on(callback) { listener = callback; },
    async emit() { return listener(); },
    async read(stream) { const all = []; for await (const item of stream) all.push(item); return all; },
    async *rows() { for (;;) { await sleep(1); yield services.db.who(); } },
    async say(text) { await sleep(1); log.info(text); await services.db.who(); },
    async sayLater(text) { setTimeout(() => log.info(text), 30); },
    async sayOnAbort(signal) { signal.addEventListener("abort", () => log.info("aborted")); },
    async ticks() { const from = ticks.length; while (ticks.length < from + 2) await sleep(5); return ticks; },
  };
}`;

/** A call back into the application runs in the context of the call that caused it. */
export function callerContext(level) {
  const tenant = new AsyncLocalStorage();
  const who = async () => tenant.getStore() ?? "nobody";

  async function start(plugin = { create: SUBJECT, requires: { db } }, others = []) {
    const lines = [];
    const plugins = [
      writePlugin({ top: TOP, ...plugin }),
      pluginOf("db", () => ({ who }), { point: db }),
      ...others,
    ];
    const log = ({ message }) => lines.push(`${message} as ${tenant.getStore() ?? "nobody"}`);
    const host = await tenant.run("founder", () => hostWith(plugins, { ...level, log }));

    return { host, lines, service: await tenant.run("first", () => host.get(point, "subject")) };
  }

  test("a service sees each caller's context, with many calls in flight", async () => {
    const { service } = await start();
    const names = Array.from({ length: 200 }, (_, index) => `tenant ${index}`);

    expect(await tenant.run("alice", () => service.query())).toBe("alice");
    expect(await tenant.run("bob", () => service.query())).toBe("bob");
    expect(await service.query()).toBe("nobody");
    expect(
      await Promise.all(names.map((name, index) => tenant.run(name, () => service.query(index % 7)))),
    ).toEqual(names);
  });

  test("a callback runs in the context of the call that calls it, not of the one that passed it", async () => {
    const { service } = await start();
    await tenant.run("alice", () => service.on(who));

    expect(await tenant.run("bob", () => service.emit())).toBe("bob");
    expect(await tenant.run("carol", () => service.callBack(who))).toBe("carol");
  });

  test("each step of a stream, in either direction, has its caller's context", async () => {
    const { service } = await start();
    const given = {
      [Symbol.asyncIterator]: () => ({
        left: 2,
        async next() {
          return { done: this.left-- === 0, value: await who() };
        },
      }),
    };
    const rows = service.rows()[Symbol.asyncIterator]();

    expect(await tenant.run("alice", () => service.read(given))).toEqual(["alice", "alice"]);
    expect((await tenant.run("bob", () => rows.next())).value).toBe("bob");
    expect((await tenant.run("carol", () => rows.next())).value).toBe("carol");
    await rows.return();
  });

  test("a log line has its caller's context, also after the call has ended, and in an abort listener", async () => {
    const { service, lines } = await start();
    const controller = new AbortController();

    await tenant.run("alice", () => service.sayLater("late"));
    await tenant.run("bob", () => service.say("now"));
    await tenant.run("carol", () => service.sayOnAbort(controller.signal));
    tenant.run("dave", () => controller.abort());

    await vi.waitFor(
      () => expect(lines.toSorted()).toEqual(["aborted as dave", "late as alice", "now as bob"]),
      10_000,
    );
  });

  test("work that no call caused has no caller's context, even while a call is in flight", async () => {
    const { service } = await start();

    expect(new Set(await tenant.run("alice", () => service.ticks()))).toEqual(new Set(["nobody"]));
  });

  test("the context passes through a plugin that calls another", async () => {
    const create = "({ services }) => ({ query: (ms) => services.relay.query(ms) })";
    const inner = writePlugin({ id: "relay", point: relay, top: TOP, create: SUBJECT, requires: { db } });
    const { service } = await start({ create, requires: { relay } }, [
      { package: inner, isolation: "process" },
    ]);

    const answers = [tenant.run("alice", () => service.query(30)), tenant.run("bob", () => service.query(0))];
    expect(await Promise.all(answers)).toEqual(["alice", "bob"]);
  });

  test.each([
    [
      "keeps its context object",
      "(context) => ({ async run() { await sleep(1); context.log.info('line'); } })",
    ],
    [
      "takes the log by another name",
      "({ log: out }) => ({ async run() { await sleep(1); out.info('line'); } })",
    ],
    [
      "takes the rest",
      "({ signal, ...rest }) => ({ async run() { await sleep(1); rest.log.info('line'); } })",
    ],
    [
      "reads its arguments",
      "function () { const all = arguments[0]; return { async run() { await sleep(1); all.log.info('line'); } }; }",
    ],
    ["is bound", "((all) => ({ async run() { await sleep(1); all.log.info('line'); } })).bind(null)"],
  ])("the first log line of a plugin that %s has its caller's context", async (_, create) => {
    const { service, lines } = await start({ create });
    await tenant.run("alice", () => service.run());

    await vi.waitFor(() => expect(lines).toEqual(["line as alice"]), 10_000);
  });

  test("a plugin with no other way to call back gets the context with its first callback or part", async () => {
    const create = `() => ({
      async read(part) { await sleep(1); let text = String(await part.bytes()); for await (const chunk of part.stream()) text += chunk; return text; },
      async run(callback) { await sleep(1); return callback(); },
    })`;
    const { service } = await start({ create });
    const bytes = async () => Buffer.from(await who());
    const part = {
      path: [],
      mediaType: "a/b",
      bytes,
      read: bytes,
      utf8: bytes,
      text: who,
      parse: who,
      async *stream() {
        yield bytes();
      },
    };

    expect(await tenant.run("alice", () => service.read(part))).toBe("alicealice");
    expect(await tenant.run("bob", () => service.run(who))).toBe("bob");
  });

  test("an instance of one's own is created in one's own context", async () => {
    const create =
      "async ({ services }) => { const owner = await services.db.who(); return { owner: async () => owner }; }";
    const { host, service } = await start({ create, requires: { db } });
    const own = await tenant.run("alice", () => host.create(point, "subject"));

    expect([await service.owner(), await own.service.owner()]).toEqual(["nobody", "alice"]);
  });
}
