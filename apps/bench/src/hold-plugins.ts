// Runs in a process of its own. Calls each plugin of a folder, and prints the memory of all its processes together.
import { readdirSync, readFileSync } from "node:fs";
import { createHost } from "@partwise/host";
import { echoPoint } from "./echo-plugin.js";

/** Proportional set size: a page that several processes share counts once in the sum. */
function treeBytes(pid: string): number {
  const kib = /^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "latin1"))?.[1];
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "latin1").match(/\d+/g) ?? [];
  return [...children].reduce((sum, child) => sum + treeBytes(child), Number(kib) * 1024);
}

const [folder = ".", group] = process.argv.slice(2);
const ids = readdirSync(folder);

const host = await createHost({
  plugins: [{ folder }],
  perPlugin: Object.fromEntries(ids.map((id) => [id, { group }])),
});
const outcomes = await (await host.hooks(echoPoint)).settle("echo", 1);
const answered = outcomes.filter(({ status }) => status === "fulfilled").length;

console.log(JSON.stringify({ answered, bytes: treeBytes(String(process.pid)) }));
await host.dispose();
