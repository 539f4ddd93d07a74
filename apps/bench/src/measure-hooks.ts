import { defineExtensionPoint, definePlugin } from "@partwise/contracts";
import { createHost } from "@partwise/host";
import { createHooks } from "hookable";
import { AsyncSeriesWaterfallHook } from "tapable";
import { BenchError } from "./bench-error.js";
import { type Contender, compare } from "./compare.js";
import type { Figure, Row } from "./group.js";

const PLUGINS = 10;
const RUNS = 200_000;

const point = defineExtensionPoint<{ add(count: number): Promise<number> }>({ id: "bench.add", version: 1 });

/** Times a pipe through ten inline plugins that each add 1, beside the same in tapable and hookable. */
export async function measureHooks(): Promise<Row[]> {
  const ids = Array.from({ length: PLUGINS }, (_, index) => `add-${index}`);
  const host = await createHost({
    plugins: ids.map((id) =>
      definePlugin({ id, point, create: () => ({ add: async (count) => count + 1 }) }),
    ),
  });
  const hooks = await host.hooks(point);

  const tapable = new AsyncSeriesWaterfallHook<[number]>(["count"]);
  for (const id of ids) tapable.tapPromise(id, async (count) => count + 1);

  // hookable passes no result on, so its handlers change an object.
  const hookable = createHooks<{ add(state: { count: number }): Promise<void> }>();
  for (const _ of ids) {
    hookable.hook("add", async (state) => {
      state.count += 1;
    });
  }
  async function callHookable(): Promise<number> {
    const state = { count: 0 };
    await hookable.callHook("add", state);
    return state.count;
  }

  const rows: Row[] = [];
  for (const peer of [runner("tapable", () => tapable.promise(0)), runner("hookable", callHookable)]) {
    const figures = await compare(
      runner("hooks.pipe", () => hooks.pipe("add", 0)),
      peer,
    );
    rows.push({
      work: "A pipe through ten plugins",
      ours: perRun(figures.ours),
      peer: perRun(figures.peer),
      target: { atMost: 2 },
    });
  }
  await host.dispose();
  return rows;
}

function runner(label: string, runOnce: () => Promise<number>): Contender {
  return {
    label,
    async run() {
      const started = performance.now();
      for (let run = 0; run < RUNS; run++) {
        if ((await runOnce()) !== PLUGINS) throw new BenchError(`${label} gave a wrong answer.`);
      }
      return { seconds: (performance.now() - started) / 1000 };
    },
  };
}

function perRun({ label, value }: Figure): Figure {
  return { label, value: (value / RUNS) * 1e6, unit: "µs" };
}
