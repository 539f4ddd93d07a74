import { statSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf } from "@partwise/internal";
import { BundleError } from "../bundle-error.js";

/** Has `write` create a temporary file, then moves it to `output`, unless that is one of the inputs. */
export async function writeAtomically(
  output: string,
  inputs: Iterable<string>,
  write: (temporaryFile: string) => Promise<void>,
): Promise<void> {
  let scratch: string | undefined;
  try {
    checkReplaceable(output, inputs);
    await mkdir(dirname(output), { recursive: true });
    scratch = await mkdtemp(join(dirname(output), ".partwise-bundle-"));

    const temporaryFile = join(scratch, "draft");
    await write(temporaryFile);
    await rename(temporaryFile, output);
  } catch (error) {
    const reason = `it cannot be written: ${messageOf(error)}`;
    throw new BundleError([{ file: output, reason, remedy: "Choose another output file." }]);
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
}

/** Files are compared by inode, so links and letter case make no difference. */
function checkReplaceable(output: string, inputs: Iterable<string>): void {
  const options = { bigint: true, throwIfNoEntry: false } as const;
  const existing = statSync(output, options);
  if (!existing) return;
  if (!existing.isFile()) throw new Error("it exists, and is no ordinary file");

  for (const input of inputs) {
    const stats = statSync(input, options);
    if (stats?.ino === existing.ino && stats.dev === existing.dev)
      throw new Error("it is one of the bundle's inputs");
  }
}
