import { AsyncLocalStorage } from "node:async_hooks";
import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { mayUseLog } from "../src/core/runtime/may-use-log.js";
import { failureOf, hostWith, point, scratch, writeFiles, writePlugin } from "./plugin-folders.js";

test("a host that is first imported during a request does not keep that request's context", async () => {
  const folder = writeFiles(scratch(), {
    "app.mjs": `import { AsyncLocalStorage } from "node:async_hooks";
      import { createRequire } from "node:module";
      const tenant = new AsyncLocalStorage();
      await tenant.run("alice", async () => {
        const { createHost } = createRequire(import.meta.url)(${JSON.stringify(createRequire(import.meta.url).resolve("@partwise/host"))});
        const create = () => { console.log(tenant.getStore() ?? "nobody"); return {}; };
        const point = { id: "p", version: 1 };
        await (await createHost({ plugins: [{ contract: 1, id: "a", point, create }] })).get(point, "a");
      });`,
  });
  const { stdout } = await promisify(execFile)(process.execPath, [join(folder, "app.mjs")]);

  expect(stdout.trim()).toBe("nobody");
});

test("what a process prints, and its restart after a crash, belong to no caller", async () => {
  const tenant = new AsyncLocalStorage();
  const seen = [];
  const create =
    "({ log }) => { log.info('created'); return { async run(crash) { console.log('printed'); if (crash) process.exit(1); } }; }";
  const host = await hostWith([writePlugin({ create })], {
    log: ({ message }) => seen.push([message, tenant.getStore()]),
  });

  const service = await tenant.run("alice", () => host.get(point, "subject"));
  await tenant.run("bob", () => failureOf(service.run(true)));
  await tenant.run("carol", () => service.run(false));

  const once = [
    ["created", undefined],
    ["printed", undefined],
  ];
  await vi.waitFor(() => expect(seen).toEqual([...once, ...once]), 10_000);
});

test("a callback that enters a context passes it to no later one", async () => {
  const tenant = new AsyncLocalStorage();
  const seen = [];
  const create = "({ log }) => { setInterval(() => log.info('tick'), 5); return {}; }";
  const log = () => {
    seen.push(tenant.getStore());
    tenant.enterWith("alice");
  };
  await (await hostWith([writePlugin({ create })], { log })).get(point, "subject");

  await vi.waitFor(() => expect(seen.slice(0, 3)).toEqual([undefined, undefined, undefined]), 10_000);
});

// Promises get an async id only while Node tracks them. From Node 24 it carries contexts without that.
test.runIf(Number.parseInt(process.versions.node, 10) < 24).each([
  ["({ parameters, settings })", false],
  ["({ log })", true],
])("the promises of a plugin made by create%s are tracked: %s", async (signature, isTracked) => {
  const create = `${signature} => ({ async run() { await 0; return executionAsyncResource() instanceof Promise; } })`;
  const top = 'import { executionAsyncResource } from "node:async_hooks";';
  const service = await (await hostWith([writePlugin({ top, create })])).get(point, "subject");

  expect(await service.run()).toBe(isTracked);
});

test("a create function that can reach its log is never taken for one that cannot", () => {
  const member = fc.constantFrom(
    "parameters",
    "signal: s",
    "settings = {}",
    "log",
    "log: x",
    "'log': y",
    "['l' + 'og']: z",
    "l\\u006fg: w",
  );
  const pattern = fc
    .tuple(fc.uniqueArray(member), fc.boolean())
    .map(([members, rest]) => `{ ${[...members, ...(rest ? ["...rest"] : [])]} }`);
  const parameter = fc.oneof(pattern, fc.constantFrom("", "context", "...all", "context = {}"));
  const form = fc.constantFrom(
    "(#) => 0",
    "async (#) => 0",
    "function (#) {}",
    "({ async create(#) {} }).create",
  );

  fc.assert(
    fc.property(form, parameter, (source, parameters) => {
      const create = new Function(`return ${source.replace("#", parameters)}`)();
      let readsLog = false;
      create({
        get log() {
          readsLog = true;
          return {};
        },
      });

      expect(mayUseLog(create)).toBe(readsLog || /^[.c]/.test(parameters));
    }),
    { seed: 3, numRuns: 300 },
  );
});
