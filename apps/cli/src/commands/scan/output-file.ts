import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";

/** Checks before a long scan that its result can be written, and will not overwrite one of its inputs. */
export function checkOutputFile(flag: string, file: string, inputs: readonly string[]): void {
  if (inputs.some((input) => resolve(input) === resolve(file))) {
    throw new UsageError(`${flag} would overwrite "${file}", which is being scanned. Choose another name.`);
  }

  try {
    const exists = existsSync(file);
    accessSync(exists ? file : dirname(file), constants.W_OK);
    if (exists && statSync(file).isDirectory()) throw new Error("it is a folder");
  } catch (error) {
    const reason = Object(error).code === "ENOENT" ? "its folder does not exist" : Object(error).message;
    throw new UsageError(`Cannot write "${file}": ${reason}. Choose another ${flag}.`);
  }
}

/** Writes a result to its file, or to standard output if there is none or the file fails. */
export function writeOutput(text: string, file: string | undefined): void {
  try {
    if (file !== undefined) writeFileSync(file, text);
    else writeResult(text);
  } catch (error) {
    writeResult(text);
    throw new Error(
      `Cannot write "${file}": ${Object(error).message}. The result went to standard output instead.`,
    );
  }
}
