import { definePlugin } from "@partwise/contracts";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod3";
import { failureOf, hostWith, pluginOf, point } from "./plugin-folders.js";

const create = ({ parameters, log }) => {
  log.info(`with ${parameters.token}`);
  return { run: async () => parameters };
};

const SCHEMAS = [
  ["zod 3", z3.object({ pattern: z3.instanceof(RegExp), token: z3.string(), size: z3.number().default(3) })],
  ["valibot", v.object({ pattern: v.instance(RegExp), token: v.string(), size: v.optional(v.number(), 3) })],
  ["zod 4", z.object({ pattern: z.instanceof(RegExp), token: z.string(), size: z.number().default(3) })],
];

test.each(SCHEMAS)(
  "a schema of %s with no JSON Schema form validates, and its secrets are masked",
  async (_, parameters) => {
    const facts = { parameters, secrets: ["token"] };
    const host = await hostWith(
      [definePlugin({ id: "a", point, create, ...facts }), pluginOf("b", create, facts)],
      { perPlugin: { a: { serialize: true } } },
    );
    const given = { pattern: /a+/i, token: "open sesame" };

    for (const id of ["a", "b"]) {
      expect(await (await host.create(point, id, { parameters: given })).service.run()).toEqual({
        ...given,
        size: 3,
      });
      expect(
        await failureOf(host.create(point, id, { parameters: { ...given, pattern: "a" } })),
      ).toMatchObject({
        code: "invalid-parameters",
        issues: [{ path: ["pattern"] }],
      });
    }
    expect(host.logged.map(({ message }) => message)).toEqual(["with ****", "with ****"]);
  },
);

test("zod 4 keeps the form, the conversions and the marks of all that it can express", async () => {
  const parameters = z.object({
    pattern: z.instanceof(RegExp).optional(),
    size: z.number(),
    token: z.string().meta({ writeOnly: true }),
  });
  const host = await hostWith([definePlugin({ id: "a", point, create, parameters })]);
  const { service } = await host.create(point, "a", { parameters: { size: "5", token: "open sesame" } });

  expect([(await service.run()).size, host.logged[0].message]).toEqual([5, "with ****"]);
});

test.each([
  ["a union", z.union([z.object({ token: z.string() }), z.object({ user: z.string() })])],
  ["a schema with an id", z.object({ token: z.string() }).meta({ id: "login" })],
])("a secret is marked in %s", async (_, parameters) => {
  const host = await hostWith([definePlugin({ id: "a", point, create, parameters, secrets: ["token"] })]);
  await host.create(point, "a", { parameters: { token: "open sesame" } });

  expect(host.logged[0].message).toBe("with ****");
});

test("parameters that are no schema are a problem that says so", async () => {
  const host = await hostWith([definePlugin({ id: "a", point, create, parameters: { token: z.string() } })]);

  expect(host.problems()).toMatchObject([
    { plugin: "a", reason: expect.stringContaining("must be a Standard Schema") },
  ]);
});

test("a misspelt secret is a problem, and not a secret that is shown", async () => {
  const host = await hostWith([
    definePlugin({ id: "a", point, create, parameters: z.object({ token: z.string() }), secrets: ["tokn"] }),
  ]);

  expect(host.problems()).toMatchObject([
    { plugin: "a", reason: expect.stringContaining('"tokn", which is not one of its parameters') },
  ]);
});
