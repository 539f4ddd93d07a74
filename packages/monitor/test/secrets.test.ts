import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { addAndRun, probe, SHOP, start } from "./fixtures.js";

const secret = z.string().meta({ writeOnly: true });
const [first, second] = [randomUUID(), randomUUID()];

/** A check that quotes all its parameters. */
function tattler(shape) {
  const check = probe(shape);
  check.execute = async (parameters) => {
    check.received = parameters;
    const text = JSON.stringify(parameters);
    return { status: "ok", message: text, details: Object.values(parameters).map(encodeURIComponent).join() };
  };
  return check;
}

function everythingShown(monitor) {
  return JSON.stringify(monitor.list().map((service) => [service, monitor.history(service.id, 60)]));
}

test("a secret is never shown, whatever the letter case of its key, even quoted in JSON or a URL", async () => {
  const check = tattler({ password: secret });
  const monitor = await start([check.plugin]);
  await addAndRun(monitor, { parameters: { PassWord: `a b/${first}` } });
  await addAndRun(monitor, { parameters: { password: `"${second}"` } });

  expect(check.received).toEqual({ password: `"${second}"` });
  expect(everythingShown(monitor)).not.toContain(first);
  expect(everythingShown(monitor)).not.toContain(second);
});

test("secrets follow their items when a list is reordered", async () => {
  const check = tattler({ headers: z.array(z.object({ name: z.string(), value: secret })) });
  const monitor = await start([check.plugin]);
  const headers = [
    { name: "a", value: first },
    { name: "b", value: second },
  ];
  const { id, parameters } = await addAndRun(monitor, { parameters: { headers } });

  await monitor.update(id, { ...SHOP, parameters: { headers: parameters.headers.toReversed() } });
  await monitor.run(id);

  expect(check.received.headers).toEqual(headers.toReversed());
});

test("a secret's placeholder is refused in a plain field, in a new service and for another plugin", async () => {
  const { plugin } = tattler({ password: secret, user: z.string().optional() });
  const monitor = await start([plugin, { ...plugin, id: "other" }]);
  const { id, parameters } = await addAndRun(monitor, { parameters: { password: first } });

  const moved = { ...parameters, user: parameters.password };
  await expect(monitor.update(id, { ...SHOP, parameters: moved })).rejects.toThrow(
    '"user" must be typed again',
  );
  await expect(monitor.add({ ...SHOP, parameters })).rejects.toThrow("typed again");
  await expect(monitor.update(id, { ...SHOP, check: "other", parameters })).rejects.toThrow("typed again");
});

test.each(["token", "Token"])(
  "what a later plugin calls the secret %s stays hidden when the plugin is gone",
  async (key) => {
    const plain = await start([probe({ token: z.string() }).plugin]);
    const { dataFolder } = plain;
    const { id } = await addAndRun(plain, { parameters: { token: first } });
    await plain.stop();

    const check = tattler({ [key]: secret });
    const marked = await start([check.plugin], { dataFolder });
    await marked.run(id);
    expect(check.received).toEqual({ [key]: first });
    await marked.stop();

    const gone = await start([], { dataFolder });
    await gone.run(id);
    expect(everythingShown(gone)).not.toContain(first);
  },
);

test("the config's secrets are not shown or saved, even with a misspelt key or plugin", async () => {
  const services = [
    { ...SHOP, name: "right", parameters: { PASSWORD: first } },
    { ...SHOP, name: "key", parameters: { pasword: first } },
    { ...SHOP, name: "plugin", check: "prboe", parameters: { password: first } },
  ];
  const monitor = await start([tattler({ password: secret }).plugin], { services });
  for (const { id } of monitor.list()) await monitor.run(id);

  expect(everythingShown(monitor)).not.toContain(first);
  await monitor.stop();
  expect(readFileSync(join(monitor.dataFolder, "monitor.db"), "latin1")).not.toContain(first);
});
