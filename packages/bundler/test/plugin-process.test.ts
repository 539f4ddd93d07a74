import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ship } from "./project.js";

function runAsPluginProcess(script: string, input: string) {
  const env = { PARTWISE_PLUGIN_PROCESS: "1" };
  return execFileSync(process.execPath, [script], { env, input, encoding: "utf8" }).trim();
}

test("as a plugin's process, a bundle runs the program on its standard input, which can import", async () => {
  const { output } = await ship({ "main.js": 'console.log("application");' });
  const program =
    'import("data:text/javascript,export default 1").then((module) => console.log("%d", module.default));';

  expect(runAsPluginProcess(output, program)).toBe("1");
});

test("with the first release's host, it runs that host's child.cjs", async () => {
  const { output, run } = await ship({
    "main.js": 'console.log("application", typeof new URL("./child.cjs", import.meta.url));',
    "child.cjs": 'console.log("child", process.env.PARTWISE_PLUGIN_PROCESS);',
  });

  expect(await run()).toBe("application object");
  expect(runAsPluginProcess(output, 'console.log("input");')).toBe("child 1");
});
