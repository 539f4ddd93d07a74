import { type ChildProcess, spawn } from "node:child_process";
import { Duplex } from "node:stream";
import { messageOf } from "@partwise/internal";
import type { PluginFailure } from "../../core/api/plugin-error.js";
import { HostFailure, TELL_AUTHOR } from "../../core/policy/host-failure.js";
import type { Activity } from "../../core/policy/platform.js";
import { followActivity } from "./follow-activity.js";
import type { Command } from "./plugin-command.js";
import { relayOutput } from "./relay-output.js";
import { watchMemory } from "./watch-memory.js";
import { startWatchdog } from "./watchdog.js";

/** How long to wait for the remaining output of a process that has exited. */
const GRACE_MS = 250;

/** The start of V8's report on a full heap. The rest is a native stack trace, of no use to anyone here. */
const HEAP_REPORT = /^<--- Last few GCs|^FATAL ERROR: .*(?:out of memory|allocation failed)/i;

/** The options of a {@link PluginProcess}. */
interface ProcessOptions {
  readonly cwd: string;
  readonly memoryLimit: number;
  /** The text for its standard input. */
  readonly input: string;
  /** Whether it holds several plugins, and so reports which one is running. */
  readonly isShared: boolean;
  onLine(line: string): void;
  /** Called when it ends or must be ended, whoever caused that. */
  onFailure(reason: HostFailure): void;
}

/** A plugin's child process. It keeps the application alive only while something is waiting for it. */
export class PluginProcess {
  readonly pid: number;
  readonly channel: Duplex;
  readonly activity: () => Activity;

  readonly #child: ChildProcess;
  readonly #options: ProcessOptions;
  readonly #gone: Promise<void>;
  #hasExited = false;
  #hasAnswered = false;
  #isHeapFull = false;

  constructor({ file, args, env }: Command, options: ProcessOptions) {
    this.#options = options;

    // Its own process group keeps Ctrl-C from it, and lets its children be killed with it.
    const detached = process.platform !== "win32";
    const child = spawn(file, args, {
      cwd: options.cwd,
      env,
      detached,
      windowsHide: true,
      stdio: ["pipe", "pipe", "pipe", "overlapped", ...(options.isShared ? ["pipe" as const] : [])],
    });
    this.#child = child;
    child.on("error", (error) =>
      this.#fail("crashed", `its process could not be started: ${messageOf(error)}`),
    );

    const [stdin, stdout, stderr, channel, reports] = child.stdio ?? [];
    if (!stdin || !stdout || !stderr || !(channel instanceof Duplex) || child.pid === undefined) {
      throw new HostFailure({
        code: "crashed",
        reason: `${file} could not be started in ${options.cwd}`,
        hint: "Check that folder, and the system's limits on processes and open files.",
      });
    }

    this.pid = child.pid;
    this.channel = channel;
    this.activity = followActivity(reports instanceof Duplex ? reports : undefined);
    for (const stream of child.stdio) Object(stream?.on("error", () => {})).unref?.();
    stdin.end(options.input);
    child.unref();

    relayOutput(stdout, options.onLine);
    relayOutput(stderr, (line) => {
      this.#isHeapFull ||= HEAP_REPORT.test(line);
      if (!this.#isHeapFull) options.onLine(line);
    });
    channel.once("data", () => {
      this.#hasAnswered = true;
    });
    channel.once("close", () => {
      setTimeout(
        () => this.#hasExited || this.#fail("protocol-violation", "it closed its channel"),
        GRACE_MS,
      ).unref();
    });

    this.#gone = this.#follow(child.pid);
  }

  /** Resolves when the process is gone and its output has been read. */
  kill(): Promise<void> {
    this.#child.ref();
    if (!this.#hasExited) this.#killGroup();
    return this.#gone;
  }

  async #follow(pid: number): Promise<void> {
    const child = this.#child;
    const stopWatchdog = startWatchdog(pid);
    const stopWatching = watchMemory(pid, this.#options.memoryLimit, () => this.#outOfMemory());

    const closed = new Promise((resolve) => child.once("close", resolve));
    await new Promise((resolve) => child.once("exit", resolve));
    this.#hasExited = true;
    this.#killGroup();
    stopWatching();
    stopWatchdog();

    // A process that left the group may hold the pipes open for ever.
    const timer = setTimeout(() => {
      for (const stream of child.stdio) stream?.destroy();
    }, GRACE_MS);
    await closed;
    clearTimeout(timer);

    if (this.#isHeapFull) this.#outOfMemory();
    else if (child.signalCode) this.#fail("crashed", `its process was killed by ${child.signalCode}`);
    else if (this.#hasAnswered) this.#fail("crashed", `its process exited with code ${child.exitCode}`);
    else {
      const reason = `${child.spawnfile} exited with code ${child.exitCode} before it loaded any plugin`;
      const hint =
        'The plugin is not at fault: see the log for what was printed. If you trust it, it can run "inline".';
      this.#fail("isolation-unavailable", reason, hint);
    }
  }

  #killGroup(): void {
    const { pid } = this.#child;
    try {
      if (process.platform === "win32" || pid === undefined) this.#child.kill("SIGKILL");
      else process.kill(-pid, "SIGKILL");
    } catch {
      // The group is empty already.
    }
  }

  #outOfMemory(): void {
    const reason = `it ran out of memory (its limit is ${this.#options.memoryLimit} MiB)`;
    this.#fail("out-of-memory", reason, "Raise its memoryLimit, or tell the plugin's author.");
  }

  #fail(code: PluginFailure["code"], reason: string, hint: string = TELL_AUTHOR): void {
    this.#options.onFailure(new HostFailure({ code, reason, hint }));
  }
}
