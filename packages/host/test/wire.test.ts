import { Duplex } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Connection } from "../src/core/wire/connection.js";
import { HostContexts, pluginContexts } from "../src/core/wire/context-carrier.js";

const RUNS = { seed: 7, numRuns: 300 };

/** Two peers on a link that cuts what is written into pieces of the given size. */
function connect(main, pieceSize = 1 << 20) {
  const ends = [0, 1].map(
    (side) =>
      new Duplex({
        read() {},
        write(chunk, _, done) {
          for (let at = 0; at < chunk.length; at += pieceSize)
            ends[1 - side].push(chunk.subarray(at, at + pieceSize));
          done();
        },
      }),
  );
  const violations = [];
  const onViolation = (error) => violations.push(error);

  new Connection(ends[1], { contexts: pluginContexts, onViolation, accept: () => ({ main }) });
  const connection = new Connection(ends[0], { contexts: new HostContexts(), onViolation });
  return { call: connection.open({}).main, connection, raw: ends[0], violations };
}

test("any values come back equal, however the bytes are cut up", async () => {
  const value = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withUnicodeString: true,
  });

  await fc.assert(
    fc.asyncProperty(
      fc.array(value, { maxLength: 4 }),
      fc.integer({ min: 1, max: 200 }),
      async (values, pieceSize) => {
        const { call } = connect((echoed) => echoed, pieceSize);
        expect(await Promise.all(values.map((one) => call(one)))).toEqual(values);
      },
    ),
    RUNS,
  );
});

test("no message makes a peer throw or pollutes a prototype", async () => {
  const tag = fc.constantFrom(
    "number",
    "bigint",
    "regexp",
    "url",
    "map",
    "bytes",
    "error",
    "function",
    "generator",
    "stream",
    "promise",
    "part",
    "signal",
    "aborted",
  );
  const tagged = fc
    .tuple(tag, fc.array(fc.oneof(fc.nat(3), fc.jsonValue()), { maxLength: 4 }))
    .map(([name, rest]) => [[[name, ...rest]]]);
  const message = fc.oneof(
    fc.jsonValue(),
    fc.tuple(fc.nat(6), fc.nat(2), fc.oneof(tagged, fc.jsonValue()), fc.nat(1)),
  );

  await fc.assert(
    fc.asyncProperty(message, async (sent) => {
      const { raw, violations } = connect(() => {});
      const text = Buffer.from(JSON.stringify([0, sent]));
      const header = Buffer.from([0xa7, 0, 0, 0, 0, 0, 0, 0, 0]);
      header.writeUInt32LE(text.length, 1);

      raw.write(Buffer.concat([header, text]));
      await nextTurn();

      if (!Array.isArray(sent)) expect(violations).toHaveLength(1);
      expect(Object.keys(Object.prototype)).toEqual([]);
    }),
    RUNS,
  );
});

test("a key named __proto__ stays a key", async () => {
  const echoed = await connect((value) => value).call(JSON.parse('{"__proto__":{"a":[1]}}'));

  expect(Object.entries(echoed)).toEqual([["__proto__", { a: [1] }]]);
  expect(echoed.a).toBeUndefined();
});

test("a circular value and a class with a synchronous method are refused, and an asynchronous class works", async () => {
  const { call } = connect((counter) => counter.next());
  const circular = { inner: {} };
  circular.inner.back = circular;
  class Sync {
    next() {}
  }
  class Async {
    #count = 4;
    async next() {
      return ++this.#count;
    }
  }

  await expect(call(circular)).rejects.toThrow("arguments[0].inner.back is a circular reference");
  await expect(call(new Sync())).rejects.toThrow("an instance of Sync");
  expect(await call(new Async())).toBe(5);
});
