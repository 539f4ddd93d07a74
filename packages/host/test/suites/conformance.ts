import { expect, test, vi } from "vitest";
import { collect, failureOf, hostWith, pluginOf, point, writePlugin } from "../plugin-folders.js";
import { callerContext } from "./caller-context.js";

const SUBJECT = `(context) => {
  const listeners = new Set();
  const state = { produced: 0, closed: false, count: 0 };
  return new (class {
    async echo(value) { return value; }
    async state() { return { ...state }; }
    async increment() { return ++state.count; }
    async *count(limit) { try { while (state.produced < limit) yield ++state.produced; } finally { state.closed = true; } }
    async *failLate() { yield 1; throw new Error("late"); }
    async sum(numbers) { let sum = 0; for await (const n of numbers) sum += n; return sum; }
    async nested() { return { inner: (async function* () { yield Buffer.from("a"); })() }; }
    async apply(callback) { return (await callback(20)) + 1; }
    async on(listener) { listeners.add(listener); }
    async off(listener) { listeners.delete(listener); }
    async emit(event) { for (const listener of listeners) await listener(event); }
    async fail() { throw Object.assign(new RangeError("outer", { cause: new Error("inner") }), { code: "E_MINE" }); }
    wait(signal) { return new Promise((resolve) => signal.aborted ? resolve("early") : signal.addEventListener("abort", () => resolve(signal.reason))); }
    async inspect(part) {
      let parses = 0, streamed = "";
      const type = { id: "t", parse: async (one) => (parses++, new URLSearchParams(await one.text())) };
      for await (const chunk of part.stream()) streamed += chunk;
      await part.parse(type);
      return [part.path, part.size, String(await part.bytes()), String(await part.read(2, 1)), streamed, (await part.parse(type)).get("a"), parses];
    }
    async texts(provider) { const all = []; for await (const part of provider.parts(["text/*"])) all.push(await part.text()); return all; }
    async remember(value) { await context.settings.set("key", value); context.log.warn("saved"); return context.settings.all(); }
  })();
}`;

function partOf(text) {
  const bytes = Buffer.from(text);
  const parsed = new Map();
  const part = {
    path: ["in", "a"],
    mediaType: "text/plain",
    size: bytes.length,
    bytes: async () => bytes,
    utf8: async () => bytes,
    text: async () => text,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    async *stream() {
      yield bytes;
    },
    parse: (type) => parsed.get(type.id) ?? parsed.set(type.id, type.parse(part)).get(type.id),
  };
  return part;
}

/** What must be the same at every level. */
export function conformance(level) {
  callerContext(level);

  async function start() {
    const host = await hostWith([writePlugin({ create: SUBJECT })], level);
    return { host, service: await host.get(point, "subject") };
  }

  test("values keep their type", async () => {
    const { service } = await start();
    const value = {
      text: "é😀\ud800",
      numbers: [0, -0, Number.NaN, -Infinity, 2n ** 70n],
      nothing: [undefined, null],
      date: new Date(5),
      map: new Map([[{ a: 1 }, new Set([1])]]),
      pattern: /a+/gi,
      url: new URL("file:///a"),
      bytes: [Buffer.from("ab"), new Uint8Array([1]), new Float64Array([1.5]), new ArrayBuffer(2)],
    };

    expect(await service.echo(value)).toStrictEqual(value);
  });

  test("megabytes of bytes arrive whole", async () => {
    const { service } = await start();
    const bytes = Buffer.alloc(5_000_000, "abcdefg");

    expect(bytes.equals(await service.echo(bytes))).toBe(true);
  });

  test("a stream produces nothing ahead of its reader, and is closed by leaving it", async () => {
    const { service } = await start();
    for await (const item of service.count(1000)) {
      expect(await service.state()).toMatchObject({ produced: item, closed: false });
      if (item === 3) break;
    }

    expect(await service.state()).toMatchObject({ produced: 3, closed: true });
  });

  test("streams go in as arguments, and come out inside results", async () => {
    const { service } = await start();

    expect(await service.sum(service.count(4))).toBe(10);
    expect(await collect((await service.nested()).inner)).toEqual([Buffer.from("a")]);
  });

  test("callbacks answer, and a listener can be added and removed", async () => {
    const { service } = await start();
    const listener = vi.fn();

    await service.on(listener);
    await service.emit("first");
    await service.off(listener);
    await service.emit("second");

    expect(listener.mock.calls).toEqual([["first"]]);
    expect(await service.apply(async (n) => n * 2)).toBe(41);
  });

  test("parts and part providers work, and a content type may give any value", async () => {
    const { service } = await start();
    const provider = {
      async *parts(accepts) {
        yield* [partOf(accepts[0]), partOf("b")];
      },
    };

    expect(await service.inspect(partOf("a=7"))).toEqual([["in", "a"], 3, "a=7", "7", "a=7", "7", 1]);
    expect(await service.texts(provider)).toEqual(["text/*", "b"]);
  });

  test("a signal cancels a call", async () => {
    const { service } = await start();
    const controller = new AbortController();

    const waiting = service.wait(controller.signal);
    await service.state();
    controller.abort("enough");

    expect(await waiting).toBe("enough");
    expect(await service.wait(controller.signal)).toBe("early");
  });

  test("an error names plugin and stage, and keeps its class, code, cause and stack", async () => {
    const { service } = await start();
    const error = await failureOf(service.fail());

    expect(error).toMatchObject({
      plugin: "subject",
      stage: "call",
      code: "threw",
      cause: { code: "E_MINE", cause: { message: "inner" } },
    });
    expect(error.message).toContain("subject: fail() failed: outer");
    expect(error.cause).toBeInstanceOf(RangeError);
    expect(error.cause.stack).toContain("index.js");
    expect(await failureOf(collect(service.failLate()))).toMatchObject({
      code: "threw",
      cause: { message: "late" },
    });
  });

  test("settings and the log reach the application", async () => {
    const { host, service } = await start();

    expect(await service.remember([1])).toEqual({ key: [1] });
    expect(await host.settings(point, "subject").get("key")).toEqual([1]);
    expect(host.logged).toEqual([{ plugin: "subject", level: "warn", message: "saved" }]);
  });

  test("instances share no state", async () => {
    const { host, service } = await start();
    await service.increment();

    expect(await (await host.create(point, "subject")).service.increment()).toBe(1);
  });

  test("a plugin uses services of the application and of other plugins, at other levels", async () => {
    const [clock, counter] = [
      { id: "test.clock", version: 1 },
      { id: "test.counter", version: 1 },
    ];
    const create =
      "({ services }) => ({ async run() { const all = [await services.clock.now()]; for await (const n of services.counter.count(2)) all.push(n); return all; } })";
    const host = await hostWith(
      [
        writePlugin({ create, requires: { clock, counter } }),
        { package: writePlugin({ id: "counter", point: counter, create: SUBJECT }), isolation: "process" },
        pluginOf("clock", () => ({ now: async () => 7 }), { point: clock }),
      ],
      level,
    );

    expect(await (await host.get(point, "subject")).run()).toEqual([7, 1, 2]);
  });

  test("disposal aborts the signal and runs clean-ups, the last first", async () => {
    const create =
      "({ onDispose, signal, log }) => { onDispose(() => log.info('first')); onDispose(() => log.info('second ' + signal.aborted)); return { async run() {} }; }";
    const host = await hostWith([writePlugin({ create })], level);
    const instance = await host.create(point, "subject");
    await instance.dispose();

    expect(host.logged.map(({ message }) => message)).toEqual(["second true", "first"]);
    expect(await failureOf(instance.service.run())).toMatchObject({ code: "disposed" });
  });

  test("a call that never settles times out", async () => {
    const host = await hostWith(
      [writePlugin({ create: "() => ({ run: () => new Promise(() => {}) })" })],
      level,
    );
    const { service } = await host.create(point, "subject", { timeout: 100 });

    expect(await failureOf(service.run())).toMatchObject({
      plugin: "subject",
      stage: "call",
      code: "timeout",
    });
  });
}
