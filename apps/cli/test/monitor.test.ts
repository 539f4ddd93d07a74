import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { pluginFiles } from "./plugin-files.js";
import { folderWith, partwise, TOKEN } from "./run-partwise.js";
import { startMonitor, startTarget } from "./start-monitor.js";

const isWindows = process.platform === "win32";
const SOON = { timeout: 15_000 };
const DATA = ".partwise/monitor";

/** A check that has the status that it is told to have. */
const ECHO = pluginFiles(
  "echo",
  `const { status = "ok" } = context.parameters;
   return { execute: async () => ({ status, message: "As told", metrics: [{ name: 'a"b', value: 2 }] }) };`,
  {
    point: { id: "partwise.check", version: 1 },
    traits: undefined,
    parameters: { type: "object", properties: { status: { type: "string" } } },
  },
);

const config = (value) => ({ "partwise.config.json": JSON.stringify(value) });
const withEcho = (more = {}) => folderWith({ ...ECHO, ...config({ sources: ["./echo"], ...more }) });
const echo = (name, status) => ({ name, check: "echo", parameters: { status }, retries: 0 });

async function addAndRun({ send }, definition) {
  const added = await send("POST", "/api/services", definition);
  expect(added.status, added.text).toBe(201);
  return (await send("POST", `/api/services/${added.json.id}/run`)).json;
}

describe("the command", () => {
  test("shows its token once, and keeps it and the services across a restart", async () => {
    const first = await startMonitor({ cwd: withEcho() });
    expect(first.printed).toContain(`${first.url}#token=${first.token}`);
    expect(readFileSync(join(first.cwd, DATA, ".gitignore"), "utf8")).toContain("token.json");
    if (!isWindows) expect(statSync(join(first.cwd, DATA, "token.json")).mode & 0o777).toBe(0o600);
    await addAndRun(first, echo("kept", "ok"));
    await first.stop();

    const second = await startMonitor({ cwd: first.cwd });
    expect(second.token).toBe(first.token);
    expect(second.printed).not.toContain(first.token);
    expect((await second.get("/api/services")).services).toMatchObject([{ name: "kept" }]);
  });

  test.skipIf(isWindows).each(["SIGINT", "SIGTERM"])(
    "stops cleanly on %s, with a stream open",
    async (signal) => {
      const monitor = await startMonitor();
      (await monitor.open("GET", "/api/events")).resume();

      expect(await monitor.stop(signal)).toEqual({ code: 0, stderr: "" });
    },
  );

  test("takes its token from the environment, and neither prints nor saves it", async () => {
    const { send, printed, cwd } = await startMonitor({ env: { PARTWISE_TOKEN: TOKEN } });

    expect((await send("GET", "/api/services")).status).toBe(200);
    expect(printed).not.toContain(TOKEN);
    expect(existsSync(join(cwd, DATA, "token.json"))).toBe(false);
  });

  test("explains a port in use, and makes no token that nobody saw", async () => {
    const { port } = await startTarget();
    const cwd = folderWith();
    const result = await partwise(["monitor", "--port", String(port)], { cwd });

    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("the port is in use") });
    expect(existsSync(join(cwd, DATA, "token.json"))).toBe(false);
  });

  test("refuses the data folder of a running monitor", async () => {
    const { cwd } = await startMonitor();
    const result = await partwise(["monitor", "--port", "0"], { cwd });

    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("another monitor") });
  });

  test.each([
    [
      'Two services in the config are named "echo"',
      { ...ECHO, ...config({ sources: ["./echo"], plugins: [{ type: "echo" }, { type: "echo" }] }) },
    ],
    ['only a check can have "interval"', config({ plugins: [{ type: "secrets", interval: 5 }] })],
    ["must be a host name", config({ monitor: { allowedHosts: ["https://monitor.test"] } })],
    ["a new token will be made", { [`${DATA}/token.json`]: "{" }],
    ["Cannot keep data in", { [DATA]: "a file" }],
    ["PARTWISE_TOKEN must be", {}, { PARTWISE_TOKEN: "short" }],
  ])("does not start, and says: %s", async (message, files, env = {}) => {
    const result = await partwise(["monitor", "--port", "0"], { cwd: folderWith(files), env });

    expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("runs the config's services, read-only, and tells its notifiers", async () => {
    const hook = await startTarget();
    const home = withEcho({
      monitor: { data: "state" },
      plugins: [
        { type: "echo", interval: 1, retries: 0, parameters: { status: "critical" } },
        { type: "webhook", parameters: { url: hook.url } },
      ],
    });
    const { get, send } = await startMonitor({ args: ["--config", join(home, "partwise.config.json")] });
    await vi.waitFor(() => expect(hook.requests[0]?.body).toContain("critical"), SOON);

    const [service] = (await get("/api/services")).services;
    expect(service).toMatchObject({ name: "echo", source: "config", interval: 1 });
    expect((await send("DELETE", `/api/services/${service.id}`)).status).toBe(409);
    expect(existsSync(join(home, "state/monitor.db"))).toBe(true);
  });

  test("finds plugins that are dropped in, and shows why one does not load", async () => {
    const { cwd, get } = await startMonitor();
    const find = async () => (await get("/api/plugins")).plugins.find(({ id }) => id === "echo");
    expect(await find()).toBeUndefined();

    const drop = (files) => cpSync(folderWith(files), join(cwd, DATA, "plugins"), { recursive: true });
    drop({ ...ECHO, "echo/index.js": 'throw new Error("broken build");' });
    await vi.waitFor(async () => expect((await find())?.error).toContain("broken build"), SOON);

    drop(ECHO);
    await vi.waitFor(async () => expect((await find()).error).toBeUndefined(), SOON);
  });
});

describe("the API", () => {
  test("lists problems first, and filters and pages them", async () => {
    const monitor = await startMonitor({ cwd: withEcho() });
    const { id } = await addAndRun(monitor, echo("a", "critical"));
    for (const [name, status] of [
      ["b", "ok"],
      ["c", "warning"],
      ["d", "critical"],
    ])
      await addAndRun(monitor, echo(name, status));
    await monitor.send("PUT", `/api/services/${id}/acknowledgement`, { note: "on it" });
    const names = async (query) =>
      (await monitor.get(`/api/services?${query}`)).services.map(({ name }) => name);

    expect(await names("status=&q=")).toEqual(["d", "a", "c", "b"]);
    expect(await names("q=B")).toEqual(["b"]);
    expect(await monitor.get("/api/services?status=problems&limit=1&offset=2")).toMatchObject({
      services: [{ name: "c" }],
      total: 3,
      counts: { ok: 1, warning: 1, critical: 2, unknown: 0, pending: 0 },
    });
  });

  test("edits, silences and removes a service, and streams the changes", async () => {
    const monitor = await startMonitor({ cwd: withEcho() });
    let events = "";
    (await monitor.open("GET", "/api/events")).on("data", (chunk) => (events += chunk));
    const { id } = await addAndRun(monitor, echo("old", "ok"));
    const send = (method, path, body) => monitor.send(method, `/api/services/${id}${path}`, body);

    expect((await send("PUT", "", echo("new", "ok"))).json.name).toBe("new");
    expect((await send("PUT", "/silence", { seconds: 60 })).json.state).toHaveProperty("silencedUntil");
    expect((await send("DELETE", "/silence")).json.state).not.toHaveProperty("silencedUntil");
    expect((await send("GET", "/history")).json.samples[0].status).toBe("ok");
    expect((await send("DELETE", "")).status).toBe(204);
    expect((await send("GET", "")).status).toBe(404);
    await vi.waitFor(() => expect(events).toContain(`event: change\ndata: {"ids":["${id}"]}\n\n`), SOON);
  });

  test("escapes the labels of its metrics", async () => {
    const monitor = await startMonitor({ cwd: withEcho() });
    const { id } = await addAndRun(monitor, echo('x"} \\', "warning"));
    const { text } = await monitor.send("GET", "/metrics");

    const labels = String.raw`id="${id}",service="x\"} \\",check="echo"`;
    expect(text).toContain(`partwise_service_status{${labels}} 1\n`);
    expect(text).toContain(`partwise_service_metric{${labels},metric="a\\"b",unit=""} 2\n`);
  });

  test("wants its token, its own host name and its own origin", async () => {
    const { send, url } = await startMonitor({
      cwd: withEcho({ monitor: { allowedHosts: ["monitor.test"] } }),
    });
    const status = async (path, headers) => (await send("GET", path, undefined, headers)).status;

    for (const path of ["/api/services", "/api/plugins", "/api/events", "/metrics"])
      expect(await status(path, { authorization: "Bearer wrong" })).toBe(401);
    expect(await status("/healthz", { authorization: "" })).toBe(200);
    expect(await status("/api/services", { host: "other.test" })).toBe(403);
    expect(await status("/api/services", { host: "monitor.test" })).toBe(200);
    expect(await status("/api/services", { origin: "http://other.test" })).toBe(403);
    expect(await status("/api/services", { origin: new URL(url).origin })).toBe(200);
  });

  test("serves the page with no token, under a strict policy", async () => {
    const { status, headers, text } = await (await startMonitor()).send("GET", "/", undefined, {
      authorization: "",
    });

    expect(status).toBe(200);
    expect(text).toMatch(/^<!doctype html>/i);
    expect(headers["content-security-policy"]).toContain("default-src 'none'; script-src 'self';");
  });

  test("refuses bad requests, each with its cause", async () => {
    const { send } = await startMonitor();
    const post = (body, headers) => send("POST", "/api/services", body, headers);
    const large = { name: "x".repeat(300_000) };

    for (const [answer, status, message] of [
      [await post("{}", { "content-type": "text/plain" }), 415, "Content-Type"],
      [await post("{"), 400, "not valid JSON"],
      [await post("[".repeat(50_000) + "]".repeat(50_000)), 400, "32 levels"],
      [await post(large), 413, "256 kB"],
      [await post(large, { "transfer-encoding": "chunked" }), 413, "256 kB"],
      [await post("null"), 422, "must be an object"],
      [await post({ name: "x", check: "tcp", parameters: { host: "127.0.0.1", port: 0 } }), 422, '"port"'],
      [await send("PUT", "/api/services/x/silence", { seconds: "1" }), 422, '"seconds" must be a number'],
      [await send("PUT", "/api/plugins/check/tcp/settings/x", {}), 422, '"value" must be given'],
      [await send("GET", "/api/services?limit=1001"), 400, '"limit"'],
      [await send("GET", "/api/plugins/scanner/secrets/settings"), 404, "kind"],
    ]) {
      expect(answer).toMatchObject({
        status,
        json: { error: { message: expect.stringContaining(message) } },
      });
    }
  });

  test("runs a program only from a folder that the config allows", async () => {
    const run = {
      name: "node",
      check: "command",
      parameters: { command: process.execPath, args: ["--version"] },
    };
    const allowing = (programFolders) =>
      startMonitor({ cwd: folderWith(config({ monitor: { programFolders } })) });

    for (const folders of [[], ["."]]) {
      const refused = await (await allowing(folders)).send("POST", "/api/services", run);
      expect(refused).toMatchObject({
        status: 422,
        json: { error: { issues: [{ path: ["parameters", "command"] }] } },
      });
    }

    const { state } = await addAndRun(await allowing([join(process.execPath, "..")]), run);
    expect(state).toMatchObject({ status: "ok", message: process.version });
  });

  test("uses a secret parameter, and never gives it back", async () => {
    const target = await startTarget();
    const monitor = await startMonitor();
    const headers = [{ name: "x-key", value: TOKEN }];
    const { id, parameters } = await addAndRun(monitor, {
      name: "a",
      check: "http",
      parameters: { url: target.url, headers },
    });

    const path = `/api/services/${id}`;
    const answers = [await monitor.send("PUT", path, { name: "b", check: "http", parameters })];
    answers.push(await monitor.send("POST", `${path}/run`));
    for (const other of [path, `${path}/history`, "/api/services", "/api/plugins", "/metrics"])
      answers.push(await monitor.send("GET", other));

    expect(answers.filter(({ status, text }) => status !== 200 || text.includes(TOKEN))).toEqual([]);
    expect(target.requests.length).toBeGreaterThan(1);
    expect(target.requests.at(-1).headers["x-key"]).toBe(TOKEN);
  });

  test("keeps settings with a secret's name write-only, at any depth", async () => {
    const { send, cwd } = await startMonitor();
    const put = (key, value) => send("PUT", `/api/plugins/check/tcp/settings/${key}`, { value });
    await put("apiKey", TOKEN);
    const { json, text } = await put("login", { user: "ann", password: TOKEN });
    expect(text).not.toContain(TOKEN);

    const { login } = json.settings;
    expect((await put("login", { user: login.password })).status).toBe(422);
    expect((await put("login", { ...login, user: "bob" })).json.settings.login.user).toBe("bob");
    const left = await send("DELETE", "/api/plugins/check/tcp/settings/apiKey");
    expect(Object.keys(left.json.settings)).toEqual(["login"]);

    const folder = join(cwd, ".partwise/settings");
    const file = readdirSync(folder, { recursive: true }).find((name) => name.endsWith(".json"));
    expect(JSON.parse(readFileSync(join(folder, file), "utf8")).values.login.password).toBe(TOKEN);
  });
});
