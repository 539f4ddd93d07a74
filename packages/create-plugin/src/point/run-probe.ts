import { fork } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isInside } from "@partwise/internal";
import * as z from "zod/mini";
import { UsageError } from "../usage-error.js";
import type { PointTypes } from "./find-point.js";
import type { ProbeRequest, Trial } from "./probe.js";
import type { Staging } from "./run-npm.js";

const TIMEOUT_MS = 20_000;
const PROBE = fileURLToPath(new URL("./probe.js", import.meta.url));
const OWN_PACKAGE = fileURLToPath(new URL("..", import.meta.url));

const findingsSchema = z.object({
  id: z.string(),
  version: z.int(),
  verdicts: z.array(z.enum(["same", "valid", "refused"])),
});
const replySchema = z.union([findingsSchema, z.object({ error: z.string() })]);

/** Tells what types cannot: a point's id and version, and whether its `results` schemas take each trial's value. */
export type Probe = (trials: readonly Trial[]) => Promise<z.output<typeof findingsSchema>>;

/** Gives a function that loads the point in a process that has no environment, and can only read the staged packages. */
export function createProbe(point: PointTypes, staging: Staging): Probe {
  const entry = writeEntry(point, staging.folder);

  return async (trials) => {
    const answer = await ask({ entry, exportName: point.exportName, trials }, staging);
    staging.signal.throwIfAborted();

    const reply = replySchema.safeParse(answer).data ?? { error: "it ended or hung the process" };
    if (!("error" in reply)) return reply;

    const reason = reply.error.split("\n")[0]?.replaceAll(staging.folder, ".").replace(/\.$/, "");
    throw new UsageError(
      `${point.module} could not be loaded: ${reason}. Contracts must load without using files or other programs. Tell its author.`,
    );
  };
}

function ask(request: ProbeRequest, { folder, signal }: Staging): Promise<unknown> {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const child = fork(PROBE, {
    cwd: folder,
    env: { SystemRoot: process.env.SystemRoot },
    execArgv: [permission, `--allow-fs-read=${folder}`, `--allow-fs-read=${OWN_PACKAGE}`],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    timeout: TIMEOUT_MS,
    killSignal: "SIGKILL",
    signal,
  });

  return new Promise((resolve) => {
    let reply: unknown;
    child.on("message", (message) => {
      reply = message;
    });
    child.on("error", () => resolve(undefined));
    child.on("close", () => resolve(reply));
    child.send(request);
  });
}

/** A package in a monorepo may export its TypeScript source, which Node cannot load until it is translated. */
function writeEntry({ ts, program, module, file }: PointTypes, folder: string): string {
  const translated = (name: string): string => name.replace(/\.([cm]?)ts$/, ".$1js");
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    rewriteRelativeImportExtensions: true,
  };

  for (const { fileName, text, isDeclarationFile } of program.getSourceFiles()) {
    if (isDeclarationFile || translated(fileName) === fileName || !isInside(folder, fileName)) continue;
    writeFileSync(translated(fileName), ts.transpileModule(text, { compilerOptions }).outputText);
  }

  const target = file && !file.isDeclarationFile ? pathToFileURL(translated(file.fileName)).href : module;
  const entry = join(folder, "entry.mjs");
  writeFileSync(entry, `export * as contracts from ${JSON.stringify(target)};\n`);
  return pathToFileURL(entry).href;
}
