import { existsSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { defineScanner, unreadable } from "@partwise/contracts";
import { createHost } from "@partwise/host";

const SCANNERS = {
  async *keys(part) {
    const text = await part.text();
    if (text === "corrupt") throw unreadable("corrupt", "it is cut short");

    for (const { index, 0: value } of text.matchAll(/key_[a-z\d]{24}/g)) {
      yield { rule: "key", message: "Found a key", start: index, end: index + value.length };
    }
  },

  /** On gate.txt, writes its process id to the file "reached", and waits while the file "closed" exists. */
  async *gate(part) {
    if (part.path[0].endsWith("gate.txt") && existsSync("closed")) {
      writeFileSync("reached", String(process.pid));
      while (existsSync("closed")) await sleep(20);
    }
    yield* [];
  },

  async *crash(part) {
    if (part.path[0].endsWith("bad.txt")) process.kill(process.pid, "SIGKILL");
    yield* [];
  },
};

/** An engine with the scanners that `use` names, and the plugin packages in `packages`. */
export async function createEngine({ use = ["keys"], packages = [], parameters }) {
  const scanners = use.map((id) =>
    defineScanner({ id, accepts: ["text/*"], create: () => ({ scan: SCANNERS[id] }) }),
  );
  return { host: await createHost({ plugins: [...scanners, ...packages] }), maskWith: "keys", parameters };
}
