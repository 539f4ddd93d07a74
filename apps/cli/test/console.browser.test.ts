import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openPage } from "./open-page.js";
import { folderWith } from "./run-partwise.js";
import { scaffoldCheck } from "./scaffold-check.js";
import { startMonitor, startTarget } from "./start-monitor.js";
import { UNDESCRIBED } from "./undescribed-plugins.js";

const soon = (read) => expect.poll(read, { timeout: 20_000 });
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const link = (scope, name) => scope.getByRole("link", { name, exact: true });
const field = (scope, name) => scope.getByLabel(name, { exact: true });
const stateOf = (page) => () => page.getByRole("region", { name: "Current state" }).innerText();

async function startSite() {
  const server = createServer((_, response) => response.end("fine"));
  await once(server.listen(0, "127.0.0.1"), "listening");

  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { url: `http://127.0.0.1:${server.address().port}/`, stop };
}

async function openConsole(monitor, route = "/") {
  const page = await openPage();
  await page.goto(`${monitor.url}#token=${monitor.token}`);
  await page.getByText("Live", { exact: true }).waitFor();
  await page.goto(`${monitor.url}#${route}`);
  return page;
}

test("a new plugin gets a form, and its service alerts and survives a restart", {
  timeout: 120_000,
}, async () => {
  const [plugin, site, webhook] = await Promise.all([scaffoldCheck("shop"), startSite(), startTarget()]);
  const config = { plugins: [{ type: "webhook", parameters: { url: webhook.url } }] };
  const cwd = folderWith({ "partwise.config.json": JSON.stringify(config) });
  const args = ["--data", "data"];
  const monitor = await startMonitor({ cwd, args });

  const page = await openConsole(monitor);
  await page.getByText("Nothing is being watched yet").waitFor();
  await link(page, "Add service").click();
  await page.getByRole("link", { name: /^tcp/ }).waitFor();

  // The plugin is dropped in while the page is open, and its form has its defaults.
  cpSync(plugin, join(cwd, "data/plugins/shop"), { recursive: true });
  await page.getByRole("link", { name: /^shop/ }).click();
  expect(await field(page, "Warning").inputValue()).toBe("90");
  expect(await field(page, "Critical").inputValue()).toBe("98");

  // A bad value gets an error beside its field, which takes the focus.
  await field(page, "Name").fill("Shop front");
  await field(page, "Address").fill(site.url);
  await field(page, "Warning").fill("150");
  await field(page, "Critical").fill("100");
  await field(page, "Interval").fill("1");
  await button(page, "Save").click();
  await soon(() => page.locator(".invalid:focus-within .error").allInnerTexts()).toEqual([
    expect.stringMatching(/"warning".*100/),
  ]);

  // Saved, it turns OK.
  await field(page, "Warning").fill("100");
  await page.keyboard.press("Enter");
  await soon(stateOf(page)).toMatch(/^OK/);
  await page.getByRole("img", { name: "Chart of used" }).waitFor();
  expect(webhook.requests).toEqual([]);

  // The server stops. The plugin's markup stays text, and the webhook hears of it.
  site.stop();
  await soon(stateOf(page)).toMatch(/^Critical\s+<b>No answer<\/b>.*Confirmed/s);
  await soon(() => webhook.requests.map(({ body }) => body)).toEqual([expect.stringContaining("Shop front")]);
  expect(webhook.requests[0].body).toContain("critical");
  await page.getByText("Notified", { exact: true }).waitFor();

  await button(page, "Acknowledge").click();
  await field(page, "Note").fill("Restarting it");
  await page.keyboard.press("Enter");
  await soon(stateOf(page)).toContain("Restarting it");

  // The page notices the restart, and recovers by itself.
  await monitor.stop();
  await page.getByText("The connection to the monitor is lost").waitFor();
  await startMonitor({ cwd, args: [...args, "--port", new URL(monitor.url).port] });
  await page.getByText("The connection to the monitor is lost").waitFor({ state: "hidden" });

  // All of it is still there, and nobody is told twice.
  await page.reload();
  await soon(stateOf(page)).toMatch(/^Critical.*Restarting it/s);
  await page.getByRole("img", { name: "Statuses in this range: OK, Critical" }).waitFor();
  await page.getByText("Notified", { exact: true }).waitFor();
  await link(page, "Edit").click();
  expect(await field(page, "Address").inputValue()).toBe(site.url);
  expect(await field(page, "Warning").inputValue()).toBe("100");
  expect(webhook.requests).toHaveLength(1);
});

test("an edit keeps a secret that it never shows, and leaves out empty fields", async () => {
  const [monitor, target] = await Promise.all([startMonitor(), startTarget()]);
  const page = await openConsole(monitor, "/add/http");

  await field(page, "Name").fill("API");
  await field(page, "URL").fill(target.url);
  await button(page, "Add to Request headers").click();
  const headers = page.getByRole("group", { name: "Request headers", exact: true });
  await field(headers, "Name").fill("x-key");
  await field(headers, "Value").fill("open sesame");
  await field(page, "Expected text").fill("dropped again");
  await field(page, "Expected text").clear();
  await button(page, "Save").click();
  await soon(stateOf(page)).toMatch(/^OK/);

  await link(page, "Edit").click();
  expect(await field(headers, "Value").getAttribute("placeholder")).toBe("unchanged");
  expect(await field(headers, "Value").inputValue()).toBe("");
  await field(page, "Method").selectOption("POST");
  await button(page, "Save").click();

  await soon(() => target.requests.map(({ headers }) => headers["x-key"])).toEqual([
    "open sesame",
    "open sesame",
  ]);
  const [{ parameters }] = (await monitor.get("/api/services")).services;
  expect(parameters.method).toBe("POST");
  expect(parameters).not.toHaveProperty("contains");
  expect(parameters).not.toHaveProperty("status");

  await button(page, "Delete").click();
  await button(page.getByRole("dialog"), "Delete").click();
  await page.getByText("Nothing is being watched yet").waitFor();
});

test("a long list is paged, searched and filtered, and the config's services are read-only", async () => {
  const { port } = await startTarget();
  const plugins = Array.from({ length: 60 }, (_, index) => ({
    type: "tcp",
    name: `node-${index + 10}`,
    parameters: { host: "127.0.0.1", port },
  }));
  const cwd = folderWith({ "partwise.config.json": JSON.stringify({ plugins }) });
  const page = await openConsole(await startMonitor({ cwd }));
  const rows = () => page.locator("tbody tr").count();

  await soon(rows).toBe(50);
  await button(page, "Next").click();
  await soon(rows).toBe(10);
  await page.getByRole("button", { name: /^Critical/ }).click();
  await page.getByText("No services match").waitFor();
  await link(page, "Show all").click();
  await page.getByRole("searchbox").pressSequentially("node-42");
  await soon(rows).toBe(1);

  await link(page, "node-42").click();
  await button(page, "Run now").click();
  await soon(stateOf(page)).toMatch(/^OK/);
  expect(await link(page, "Edit").or(button(page, "Delete")).count()).toBe(0);
});

test("the page asks for the token until it is right, and then edits a plugin's settings", async () => {
  const monitor = await startMonitor();
  const page = await openPage();
  await page.goto(`${monitor.url}#/plugins`);

  await field(page, "Token").fill("wrong");
  await page.keyboard.press("Enter");
  await page.getByText("The monitor refused that token").waitFor();
  await field(page, "Token").fill(monitor.token);
  await page.keyboard.press("Enter");

  await button(page, "Settings of tcp").click();
  await field(page, "New key").fill("limit");
  await field(page, "New value").fill("5");
  await button(page, "Add setting").click();
  await field(page, "Value of limit").fill("7");
  await page.keyboard.press("Enter");
  await soon(() => monitor.get("/api/plugins/check/tcp/settings")).toEqual({ settings: { limit: 7 } });
});

test("a check with no JSON Schema takes keys and values, and its secret stays hidden", async () => {
  const monitor = await startMonitor({ cwd: folderWith(UNDESCRIBED), args: ["--plugin", "own.mjs"] });
  const page = await openConsole(monitor, "/add");

  await page.getByRole("link", { name: /^login/ }).click();
  await field(page, "Name").fill("Login");
  await field(page, "token").fill("open-sesame");
  expect(await field(page, "token").getAttribute("type")).toBe("password");
  await button(page, "Add to Parameters").click();
  await field(page, "newKey").fill("ada");
  await button(page, "Save").click();
  await soon(stateOf(page)).toContain('"newKey":"ada"');
  expect(await page.content()).not.toContain("sesame");

  // Saving a form again must keep the parameters that no schema names.
  const parameters = { token: "open", size: 3, tags: ["a"] };
  const { json } = await monitor.send("POST", "/api/services", { name: "Bare", check: "bare", parameters });
  await page.goto(`${monitor.url}#/services/${json.id}/edit`);
  await field(page, "Name").fill("Renamed");
  await button(page, "Save").click();
  await soon(() => monitor.get(`/api/services/${json.id}`)).toMatchObject({ name: "Renamed", parameters });
});
