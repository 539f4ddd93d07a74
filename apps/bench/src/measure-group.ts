import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BenchError } from "./bench-error.js";
import { copyEchoPlugin } from "./echo-plugin.js";
import type { Figure, Row } from "./group.js";
import { runCommand } from "./run-command.js";

const HOLDER = fileURLToPath(new URL("hold-plugins.js", import.meta.url));
const PLUGINS = 50;

/** Measures the memory of a host with fifty isolated plugins: in one group, and each in its own process. */
export function measureGroup(): Row[] {
  if (process.platform !== "linux") throw new BenchError("The memory of a group is measured on Linux only.");
  const folder = mkdtempSync(join(tmpdir(), "partwise-bench-"));

  function measure(label: string, ...group: string[]): Figure {
    const { answered, bytes } = JSON.parse(runCommand(process.execPath, [HOLDER, folder, ...group]).stdout);
    if (answered !== PLUGINS) throw new BenchError(`Only ${answered} of ${PLUGINS} plugins answered.`);
    return { label, value: bytes / 1e6, unit: "MB" };
  }

  try {
    copyEchoPlugin(folder, PLUGINS);
    const work = "Fifty plugins and their host, PSS";
    const ours = measure("one group", "small");

    return [
      { work, ours, peer: { label: "the limit", value: 100, unit: "MB" }, target: { atMost: 1 } },
      { work, ours, peer: measure("a process each"), target: { atMost: 0.25 } },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
