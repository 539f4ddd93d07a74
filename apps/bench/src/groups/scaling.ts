import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cachedFolder, npm } from "../cached-folder.js";
import { cleanScan } from "../clean-scan.js";
import { type Contender, compare } from "../compare.js";
import type { Figure, Group, Row } from "../group.js";
import { CREATE_PLUGIN } from "../locations.js";
import { runCommand } from "../run-command.js";
import { speedCorpus } from "../speed-corpus.js";

/** How `partwise scan` does on a tiny input, on a huge one, and with a third-party plugin. */
export const scalingGroup: Group = {
  name: "scaling",
  description: "partwise scan on one file, on ten trees, and with an isolated scanner",

  async run() {
    const { tree } = speedCorpus();
    return [await smallFile(), await isolatedScanner(tree), ...(await tenTrees(tree))];
  },
};

async function smallFile(): Promise<Row> {
  const folder = cachedFolder("small-file", (partial) =>
    writeFileSync(join(partial, "a.js"), "export const a = 1;\n".repeat(50)),
  );

  const figures = await compare(
    { label: "partwise", run: () => cleanScan(folder) },
    { label: "node -e 0", run: () => runCommand(process.execPath, ["-e", "0"]) },
  );
  return { work: "One small file", ...figures, target: { atMost: 3 } };
}

async function isolatedScanner(tree: string): Promise<Row> {
  // Made outside the checkout, where the scaffolder would add a package to the workspace.
  const plugin = cachedFolder("scaffolded-scanner", (partial) => {
    const project = join(mkdtempSync(join(tmpdir(), "partwise-bench-")), "todo");
    runCommand(process.execPath, [CREATE_PLUGIN, project, "--kind", "scanner", "--yes"], { cwd: tmpdir() });
    npm("run build", project);

    for (const name of ["package.json", "dist"])
      cpSync(join(project, name), join(partial, name), { recursive: true });
    rmSync(dirname(project), { recursive: true });
  });

  const at = (level: string): Contender => ({
    label: level,
    run: () => cleanScan(tree, ["--plugin", plugin, "--isolation", level], "todo"),
  });
  return {
    work: "Tree, with a scaffolded scanner",
    ...(await compare(at("process"), at("inline"))),
    target: { atMost: 1.5 },
  };
}

async function tenTrees(tree: string): Promise<Row[]> {
  const copies = cachedFolder("ten-trees", (partial) => {
    for (let copy = 0; copy < 10; copy++) cpSync(tree, join(partial, String(copy)), { recursive: true });
  });

  const { ours, peer } = await compare(
    { label: "ten trees", run: () => cleanScan(copies) },
    { label: "one tree", run: () => cleanScan(tree) },
  );
  const memory = ({ label, peakBytes = Number.NaN }: Figure): Figure => ({
    label,
    value: peakBytes / 1e6,
    unit: "MB",
  });

  return [
    { work: "Ten copies: time", ours, peer, target: { atMost: 11 } },
    { work: "Ten copies: memory", ours: memory(ours), peer: memory(peer), target: { atMost: 1.3 } },
  ];
}
