import { AsyncLocalStorage } from "node:async_hooks";
import { createHost } from "@partwise/host";
import { BenchError } from "./bench-error.js";
import { type Contender, compare } from "./compare.js";
import { ECHO_ID, ECHO_PACKAGE, echoPoint, type IEcho } from "./echo-plugin.js";
import type { Row } from "./group.js";
import { runCommand } from "./run-command.js";

const AWAITS = 5_000_000;

/** The plugin's loop, in a Node process that has no host. It prints the seconds that its second run took. */
const PLAIN = `async function count() { const started = performance.now(); for (let n = 0; n < ${AWAITS}; ) n = await (n + 1); return (performance.now() - started) / 1000; }
count().then(count).then(console.log);`;

/** Carrying contexts slows a process's promises. This times awaits in a plugin that never calls back. */
export async function measureContext(): Promise<Row> {
  const host = await createHost({ plugins: [ECHO_PACKAGE] });
  const plugin: IEcho = await host.get(echoPoint, ECHO_ID);
  const tenant = new AsyncLocalStorage<string>();

  const ours: Contender = {
    label: "at process",
    async run() {
      const started = performance.now();
      if ((await tenant.run("alice", () => plugin.count(AWAITS))) !== AWAITS)
        throw new BenchError("The plugin miscounted.");
      return { seconds: (performance.now() - started) / 1000 };
    },
  };
  const plain: Contender = {
    label: "plain Node",
    run: () => ({ seconds: Number(runCommand(process.execPath, ["--eval", PLAIN]).stdout) }),
  };

  try {
    return {
      work: "Awaits in a plugin that never calls back",
      ...(await compare(ours, plain)),
      target: { atMost: 1.1 },
    };
  } finally {
    tenant.disable();
    await host.dispose();
  }
}
