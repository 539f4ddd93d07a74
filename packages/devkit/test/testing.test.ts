import { join } from "node:path";
import { checkPoint, defineCheck, defineNotifier, defineScanner, notifierPoint } from "@partwise/contracts";
import { buildPlugin } from "@partwise/devkit";
import { createService, disposeService, runScan } from "@partwise/devkit/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryProject } from "./temporary-project.js";

const input = { "a.txt": "text" };
const parser = defineScanner({
  id: "parser",
  accepts: ["text/*"],
  create: () => ({
    async *scan(part) {
      yield { rule: "value", message: JSON.parse(await part.text()) };
    },
  }),
});

test("a plugin's failure is thrown, unless the test allows it", async () => {
  await expect(runScan(parser, input)).rejects.toThrow(/parser failed on a.txt/);

  const { problems } = await runScan(parser, input, { allowFailures: true });
  expect(problems).toMatchObject([{ code: "plugin-failed" }]);
});

test("fixture files are read, and a missing one is an error", async () => {
  const folder = temporaryProject({ "a.txt": '"hello"' });

  expect((await runScan(parser, join(folder, "a.txt"))).findings).toMatchObject([{ message: "hello" }]);
  await expect(runScan(parser, [join(folder, "b.txt")])).rejects.toThrow(/b.txt does not exist/);
});

test("an unbuilt package and a misspelt id are errors, with no warning beside them", async () => {
  const write = vi.spyOn(process.stderr, "write");
  onTestFinished(() => write.mockRestore());

  await expect(runScan(temporaryProject({}), input)).rejects.toThrow(/Build the plugin first/);
  await expect(runScan(parser, input, { parameters: { praser: {} } })).rejects.toThrow(/Use one of: parser/);
  expect(write).not.toHaveBeenCalled();
});

test("a plugin object cannot be isolated", async () => {
  await expect(runScan(parser, input, { isolation: "process" })).rejects.toThrow(/is a plugin object/);
  await expect(createService(parser, { isolation: "process" })).rejects.toThrow(/is a plugin object/);
});

test("required services are provided, and disposed with the service", async () => {
  const events = [];
  const pager = defineNotifier({
    id: "pager",
    create({ onDispose }) {
      onDispose(() => events.push("disposed"));
      return { notify: async ({ message }) => void events.push(message) };
    },
  });
  const relay = defineNotifier({
    id: "relay",
    requires: { check: checkPoint },
    create: ({ services }) => ({ notify: async () => void (await services.check.execute()) }),
  });
  const check = defineCheck({
    id: "paging",
    requires: { pager: notifierPoint },
    create: ({ services }) => ({
      async execute() {
        await services.pager.notify({ message: "paged" });
        return { status: "ok", message: "done" };
      },
    }),
  });

  const service = await createService(check, { provide: [pager] });
  await service.execute();
  await disposeService(service);

  expect(events).toEqual(["paged", "disposed"]);
  await expect(createService(relay)).rejects.toMatchObject({ code: "missing-services" });
});

test("a built check runs in a process of its own, which disposal ends", async () => {
  const folder = temporaryProject({
    "src/index.ts": `import { defineCheck } from "@partwise/contracts";
      const execute = async () => ({ status: "ok", message: String(process.pid) });
      export default defineCheck({ id: "pid", create: () => ({ execute }) });`,
  });
  await buildPlugin(folder);

  const check = await createService(
    { package: folder, point: checkPoint, id: "pid" },
    { isolation: "process" },
  );
  const pid = Number((await check.execute()).message);
  await disposeService(check);

  expect(pid).not.toBe(process.pid);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
