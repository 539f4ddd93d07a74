import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";

/** A scanned repository's own config must neither run programs nor change what is listed. */
const SETTINGS = [
  "core.fsmonitor=false",
  "log.showSignature=false",
  "log.follow=false",
  "diff.ignoreSubmodules=none",
];

/** A running git command, whose output is read piece by piece. */
export class GitProcess {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #failure: Promise<Error | undefined>;
  #pending: Buffer = Buffer.alloc(0);

  constructor(cwd: string, args: readonly string[]) {
    const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
    const options = ["--literal-pathspecs", "--no-replace-objects", ...settings];
    const env = { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_TERMINAL_PROMPT: "0" };
    const child = spawn("git", [...options, ...args], { cwd, env, windowsHide: true });
    this.#child = child;
    this.#chunks = child.stdout[Symbol.asyncIterator]();

    let stderr = "";
    child.stdin.on("error", () => {});
    child.stderr.on("data", (text) => {
      stderr = `${stderr}${text}`.slice(0, 2000);
    });
    this.#failure = new Promise((resolve) => {
      child.on("error", () =>
        resolve(new Error("git could not be started; install it, and put it on the PATH")),
      );
      child.on("close", (code) =>
        resolve(code === 0 ? undefined : new Error(`git failed: ${stderr.trim().split("\n")[0]}`)),
      );
    });
  }

  write(text: string): void {
    this.#child.stdin.write(text);
  }

  /** The text up to the next delimiter, or `undefined` at the end. Throws if git failed. */
  async readUntil(delimiter: "\0" | "\n"): Promise<string | undefined> {
    while (!this.#pending.includes(delimiter)) {
      const chunk = await this.#next();
      if (!chunk) return undefined;
      this.#pending = Buffer.concat([this.#pending, chunk]);
    }

    const end = this.#pending.indexOf(delimiter);
    const text = this.#pending.toString("utf8", 0, end);
    this.#pending = this.#pending.subarray(end + 1);
    return text;
  }

  /** At least one byte, and at most `limit`. */
  async readSome(limit: number): Promise<Buffer> {
    const bytes = this.#pending.length > 0 ? this.#pending : await this.#next();
    if (!bytes) throw new Error("git ended in the middle of an object");

    this.#pending = bytes.subarray(limit);
    return bytes.subarray(0, limit);
  }

  stop(): void {
    this.#child.kill();
    this.#child.stdout.destroy();
  }

  async #next(): Promise<Buffer | undefined> {
    const step = await this.#chunks.next();
    if (!step.done) return step.value;

    const failure = await this.#failure;
    if (failure) throw failure;
    return undefined;
  }
}
