import { expect, test } from "vitest";
import { pluginFiles } from "./plugin-files.js";
import { folderWith, partwise } from "./run-partwise.js";

/** Runs an outside check whose `execute` has this body. */
function runOutside(body, ...flags) {
  const files = pluginFiles("mine", `return { async execute() { ${body} } };`, {
    point: { id: "partwise.check", version: 1 },
    traits: undefined,
    parameters: { type: "object", properties: { key: { type: "string", writeOnly: true } } },
  });
  return partwise(["check", "mine", "--plugin", "./mine", ...flags], { cwd: folderWith(files) });
}

test.each([
  ["5", "OK", 0],
  ["4", "WARNING", 1],
])("a size threshold of %s prints one %s line with performance data", async (limit, word, code) => {
  const args = ["check", "file", "--param", "path=a", "--param", `warning-size=${limit}`];
  const run = await partwise(args, { cwd: folderWith({ a: "hello" }) });

  expect(run.code).toBe(code);
  expect(run.stdout).toMatch(new RegExp(`^${word} - [^|\\n]+ \\| age=\\d+s;;;0 size=5B;${limit};;0\\n$`));
});

test("a critical result exits with 2, and can be JSON", async () => {
  const run = await partwise(["check", "file", "--param", "path=a", "--format", "json"]);
  expect(run.code).toBe(2);
  expect(run.json()).toEqual({ version: 1, status: "critical", message: "a does not exist", metrics: [] });
});

test.each([
  [[], "Name a check"],
  [["fil"], '"file"'],
  [["file"], '"path" is required'],
  [["tcp", "--param", "host=127.0.0.1", "--param", "port=0"], '"port"'],
  [["file", "--param", "path"], "KEY=VALUE"],
  [["file", "--colour=red"], "--colour"],
  [["file", "--format", "xml"], "--format"],
  [["file", "--config", "absent.json"], "absent.json"],
  [["file", "--plugin", "./absent"], "absent"],
])("the mistake in %j is one UNKNOWN line", async (args, words) => {
  const { code, stdout } = await partwise(["check", ...args]);
  expect(code).toBe(3);
  expect(stdout).toMatch(/^UNKNOWN - .+\n$/);
  expect(stdout).toContain(words);
});

test("a mistake is JSON when JSON was asked for", async () => {
  const run = await partwise(["check", "file", "--colour", "--format=json"]);
  expect([run.code, run.json().status]).toEqual([3, "unknown"]);
});

test("the check does not use the parameters of a service in the config", async () => {
  const config = { version: 1, plugins: [{ type: "file", parameters: { path: "a" } }] };
  const cwd = folderWith({ a: "", "partwise.config.json": JSON.stringify(config) });

  expect((await partwise(["check", "file"], { cwd })).stdout).toContain('"path" is required');
  expect((await partwise(["check", "file", "--param", "path=b"], { cwd })).code).toBe(2);
});

test("a plugin's text cannot break the line or show a secret", async () => {
  const metrics = `[{ name: "it's a=b", value: 1e-7, unit: "s;", warning: "1 x=2" }]`;
  const body = `return { status: "ok", message: "a|b\\n" + context.parameters.key, metrics: ${metrics} };`;
  const { stdout } = await runOutside(body, "--param", "key=swordfish");
  expect(stdout).toBe("OK - a¦b\\u000a**** | 'it''s a_b'=0.0000001s\n");
});

test.each([
  ['return { status: "fine", message: "" };', [], '"status"'],
  ['return { status: "ok", message: "", metrics: [{ name: "n", value: NaN }] };', [], "metrics.0.value"],
  ['throw new Error("broken " + context.parameters.key);', ["--param", "key=swordfish"], "broken ****"],
  ["await new Promise(() => {});", ["--timeout", "1"], "mine"],
  ["process.exit(0);", [], "mine"],
  ["process.exit(0);", ["--isolation", "inline"], "stopped"],
])("a plugin that does `%s` with %j is UNKNOWN", async (body, flags, words) => {
  const { code, stdout } = await runOutside(body, ...flags);
  expect(code).toBe(3);
  expect(stdout).toMatch(/^UNKNOWN - .+\n$/);
  expect(stdout).toContain(words);
});

test("help lists the checks, and one check's parameters", async () => {
  expect((await partwise(["check", "--help"])).stdout).toMatch(/^ {2}tls +Checks/m);

  const { code, stdout } = await partwise(["check", "ping", "--help"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/packets +integer 1\.\.100 +default 3/);
});
