// Compiled by types.test.ts. Each @ts-expect-error is an assertion that the line below must not compile.
import { defineExtensionPoint, definePlugin } from "@partwise/contracts";
import type { HookOutcome, Hooks, Host } from "@partwise/host";
import { expectTypeOf } from "vitest";
import { z } from "zod";

interface Page {
  readonly title: string;
}

interface IBuilder {
  rename(name: string): Promise<string>;
  transform?(page: Page, path: string): Promise<Page | undefined>;
  inspect?(page: Page): Promise<void>;
  resolve?(id: string): Promise<string | null | undefined>;
  measure?(page: Page): Promise<number>;
  end?(): Promise<void>;
  list?(prefix: string): AsyncIterable<string>;
}

const identity = { id: "test.builder", version: 1 };
const builder = defineExtensionPoint<IBuilder>(identity);

declare const host: Host;
declare const page: Page;
const hooks = await host.hooks(builder);

// Arguments and results are inferred, for required and optional methods alike.
expectTypeOf(hooks).toEqualTypeOf<Hooks<IBuilder>>();
expectTypeOf(await hooks.pipe("rename", "a")).toEqualTypeOf<string>();
expectTypeOf(await hooks.pipe("transform", page, "a.html")).toEqualTypeOf<Page>();
expectTypeOf(await hooks.pipe("inspect", page)).toEqualTypeOf<Page>();
expectTypeOf(await hooks.first("resolve", "a")).toEqualTypeOf<string | undefined>();
expectTypeOf(await hooks.first("measure", page)).toEqualTypeOf<number | undefined>();
expectTypeOf(await hooks.settle("measure", page)).toEqualTypeOf<HookOutcome<number>[]>();
expectTypeOf(await hooks.settle("end")).toEqualTypeOf<HookOutcome<void>[]>();

for (const outcome of await hooks.settle("measure", page)) {
  if (outcome.status === "fulfilled") expectTypeOf(outcome.value).toEqualTypeOf<number>();
  // @ts-expect-error A rejected outcome has no value.
  else outcome.value;
}

// @ts-expect-error There is no such method.
hooks.pipe("transfrom", page, "a.html");
// @ts-expect-error There is no such method.
hooks.first("reslove", "a");
// @ts-expect-error There is no such method.
hooks.settle("ned");

// @ts-expect-error The first argument is a page.
hooks.pipe("transform", "text", "a.html");
// @ts-expect-error The path is missing.
hooks.pipe("transform", page);
// @ts-expect-error The id is text.
hooks.first("resolve", 1);
// @ts-expect-error It takes no argument.
hooks.settle("end", page);

// @ts-expect-error A number cannot be the next plugin's page.
hooks.pipe("measure", page);
// @ts-expect-error A pipe hands null on, and the next plugin wants text.
hooks.pipe("resolve", "a");
// @ts-expect-error It has no argument to hand on.
hooks.pipe("end");
// @ts-expect-error A method that gives a stream is no hook.
hooks.first("list", "a");

definePlugin({
  id: "partial",
  point: builder,
  order: { stage: "post", before: ["a"], after: ["b"] },
  create: () => ({
    rename: async (name) => name,
    async transform(given, path) {
      expectTypeOf([given, path] as const).toEqualTypeOf<readonly [Page, string]>();
      return undefined;
    },
  }),
});

// @ts-expect-error A required method is missing.
definePlugin({ id: "empty", point: builder, create: () => ({}) });
definePlugin({
  id: "late",
  point: builder,
  // @ts-expect-error There is no such stage.
  order: { stage: "last" },
  create: () => ({ rename: async () => "" }),
});

// A schema need not allow "no answer", and that of a stream describes one item.
defineExtensionPoint<IBuilder>({
  ...identity,
  results: { rename: z.string(), transform: z.object({ title: z.string() }), list: z.string() },
});

// @ts-expect-error The result is text.
defineExtensionPoint<IBuilder>({ ...identity, results: { rename: z.number() } });
// @ts-expect-error A page has a title.
defineExtensionPoint<IBuilder>({ ...identity, results: { transform: z.object({ name: z.string() }) } });
// @ts-expect-error Each item is text.
defineExtensionPoint<IBuilder>({ ...identity, results: { list: z.array(z.string()) } });
// @ts-expect-error There is no such method.
defineExtensionPoint<IBuilder>({ ...identity, results: { other: z.string() } });
