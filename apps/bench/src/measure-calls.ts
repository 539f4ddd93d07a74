import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createHost } from "@partwise/host";
import { Piscina } from "piscina";
import { BenchError } from "./bench-error.js";
import { type Contender, compare } from "./compare.js";
import { ECHO_ID, ECHO_PACKAGE, echoPoint, type IEcho } from "./echo-plugin.js";
import type { Figure, Row } from "./group.js";

interface Load {
  readonly calls: number;
  readonly inFlight: number;
}

const ONE_BY_ONE: Load = { calls: 5000, inFlight: 1 };
const FLOOD: Load = { calls: 20_000, inFlight: 500 };
const INLINE: Load = { calls: 500_000, inFlight: 1 };

/** Times calls to a plugin in a child process, beside Piscina with one worker thread. */
export async function measureProcessCalls(): Promise<Row[]> {
  const host = await createHost({ plugins: [ECHO_PACKAGE], isolation: "process" });
  const pool = new Piscina({
    filename: new URL("piscina-echo.js", import.meta.url).href,
    minThreads: 1,
    maxThreads: 1,
  });

  try {
    const plugin = await host.get(echoPoint, ECHO_ID);
    const worker: Pick<IEcho, "echo"> = { echo: (value) => pool.run(value) };

    const single = await compare(
      caller("process", plugin, ONE_BY_ONE),
      caller("Piscina", worker, ONE_BY_ONE),
    );
    const flood = await compare(caller("process", plugin, FLOOD), caller("Piscina", worker, FLOOD));
    return [
      {
        work: "One call",
        ours: perCall(single.ours, ONE_BY_ONE),
        peer: perCall(single.peer, ONE_BY_ONE),
        target: { atMost: 1.2 },
      },
      {
        work: "500 calls in flight",
        ours: perSecond(flood.ours, FLOOD),
        peer: perSecond(flood.peer, FLOOD),
        target: { atLeast: 3 },
      },
    ];
  } finally {
    await Promise.all([host.dispose(), pool.destroy()]);
  }
}

/** Times calls through the host, beside calls straight to the same plugin with a microsecond allowed on top. */
export async function measureInlineCalls(): Promise<Row> {
  const host = await createHost({ plugins: [ECHO_PACKAGE], isolation: "inline" });
  const { default: plugin } = await import(pathToFileURL(join(ECHO_PACKAGE, "dist", "index.js")).href);

  try {
    const { ours, peer } = await compare(
      caller("inline", await host.get(echoPoint, ECHO_ID), INLINE),
      caller("direct, plus 1 µs", plugin.create(), INLINE),
    );
    const direct = perCall(peer, INLINE);
    return {
      work: "One inline call",
      ours: perCall(ours, INLINE),
      peer: { ...direct, value: direct.value + 1 },
      target: { atMost: 1 },
    };
  } finally {
    await host.dispose();
  }
}

function caller(label: string, service: Pick<IEcho, "echo">, { calls, inFlight }: Load): Contender {
  async function callInTurn(): Promise<void> {
    for (let call = 0; call < calls / inFlight; call++) {
      if ((await service.echo(call)) !== call) throw new BenchError(`${label} gave a wrong answer.`);
    }
  }

  return {
    label,
    async run() {
      const started = performance.now();
      await Promise.all(Array.from({ length: inFlight }, callInTurn));
      return { seconds: (performance.now() - started) / 1000 };
    },
  };
}

function perCall({ label, value }: Figure, { calls }: Load): Figure {
  return { label, value: (value / calls) * 1e6, unit: "µs" };
}

function perSecond({ label, value }: Figure, { calls }: Load): Figure {
  return { label, value: calls / value, unit: "calls/s" };
}
