import { rmSync } from "node:fs";
import { join } from "node:path";
import { cleanScan } from "../clean-scan.js";
import { compare, inSequence, type Sample } from "../compare.js";
import type { Group } from "../group.js";
import { CACHE, KEYWORD_LIST } from "../locations.js";
import { requireProgram, runCommand } from "../run-command.js";
import { speedCorpus, unpack } from "../speed-corpus.js";

/** The speed of `partwise scan` on real packages. */
export const scanGroup: Group = {
  name: "scan",
  description: "partwise scan on npm packages, beside a bare keyword search",

  async run() {
    requireProgram(
      "rg",
      'Install ripgrep with "apt-get install ripgrep", "brew install ripgrep" or the like.',
    );
    requireProgram("tar", "Install it with your system's package manager.");
    const { tree, tarballs } = speedCorpus();

    const unpacked = await compare(
      { label: "partwise", run: () => cleanScan(tree) },
      { label: "ripgrep", run: () => runRipgrep(tree) },
    );

    const packed = await compare(
      { label: "partwise", run: () => cleanScan(tarballs) },
      { label: "tar, then ripgrep", run: () => unpackAndSearch(tarballs) },
    );

    return [
      { work: "Unpacked tree", ...unpacked, target: { atMost: 4 } },
      { work: "Tarballs", ...packed, target: { atMost: 1.5 } },
    ];
  },
};

/** A keyword search that opens no container and checks no match. */
function runRipgrep(tree: string): Sample {
  return runCommand("rg", ["-uuu", "-a", "-i", "-c", "-F", "-f", KEYWORD_LIST, "."], { cwd: tree });
}

function unpackAndSearch(tarballs: string): Sample {
  const scratch = join(CACHE, "unpacked");

  try {
    return inSequence([unpack(tarballs, scratch), runRipgrep(scratch)]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
