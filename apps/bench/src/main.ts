import { availableParallelism, cpus, totalmem } from "node:os";
import { BenchError } from "./bench-error.js";
import { formatTable } from "./format-table.js";
import type { Group } from "./group.js";
import { bundleGroup } from "./groups/bundle.js";
import { hooksGroup } from "./groups/hooks.js";
import { hostGroup } from "./groups/host.js";
import { monitorGroup } from "./groups/monitor.js";
import { scalingGroup } from "./groups/scaling.js";
import { scanGroup } from "./groups/scan.js";
import { secretlintGroup } from "./groups/secretlint.js";

const GROUPS: readonly Group[] = [
  scanGroup,
  scalingGroup,
  secretlintGroup,
  hostGroup,
  hooksGroup,
  monitorGroup,
  bundleGroup,
];

function describeMachine(): string {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;

  return `${processor}, ${memory}, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
}

async function runGroup(group: Group): Promise<void> {
  console.log(`\n## ${group.name}: ${group.description}\n`);

  try {
    console.log(formatTable(await group.run()));
  } catch (error) {
    // If one group fails, the others still run.
    console.error(error instanceof BenchError ? error.message : error);
    process.exitCode = 1;
  }
}

const wanted = process.argv.slice(2);
const known = GROUPS.map(({ name }) => name);
const unknown = wanted.find((name) => !known.includes(name));

if (unknown !== undefined) {
  console.error(`There is no benchmark group "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(describeMachine());

for (const group of GROUPS) {
  if (wanted.length === 0 || wanted.includes(group.name)) await runGroup(group);
}
