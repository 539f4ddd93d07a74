import { type ForkOptions, fork } from "node:child_process";
import { DevkitError } from "../devkit-error.js";
import type { PluginProject } from "../plugin-project.js";

/** What a child process sends when it fails. */
export interface ChildError {
  readonly error: string;
}

interface ChildOptions extends Pick<ForkOptions, "stdio" | "timeout"> {
  readonly program: string;
  readonly argument: string;
  /** The error if it ends without an answer. */
  readonly noReplyMessage: string;
}

/** Runs one of the devkit's programs in the project's folder, and gives the one message that it sends. */
export async function runChild<Result extends object>(
  project: PluginProject,
  { program, argument, noReplyMessage, ...options }: ChildOptions,
): Promise<Result> {
  const child = fork(new URL(program, import.meta.url), [argument], {
    ...options,
    cwd: project.directory,
    // Without this, Electron's program would open the application again.
    env: { ...process.env, ...(process.versions.electron && { ELECTRON_RUN_AS_NODE: "1" }) },
    execArgv: [],
    killSignal: "SIGKILL",
  });

  const reply = await new Promise<Result | ChildError>((resolve, reject) => {
    // The other end is our own program.
    child.once("message", (message) => resolve(message as Result | ChildError));
    child.once("error", reject);
    child.once("close", () => resolve({ error: noReplyMessage }));
  });

  if ("error" in reply) throw new DevkitError(`${project.name}: ${reply.error}`);
  return reply;
}
