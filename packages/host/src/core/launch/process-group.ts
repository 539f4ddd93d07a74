import type { LogEntry } from "../api/host-options.js";
import { type Candidate, type FileCandidate, isInFile } from "../manifest/candidate.js";
import type { Platform } from "../policy/platform.js";
import type { HostPolicy, PluginPolicy } from "../policy/policy.js";
import type { GroupMember } from "./check-group.js";
import { RunningProcess, type SharedBy } from "./running-process.js";

const MAX_FAULTS = 2;

/** The plugins that share a process. One that keeps bringing it down is moved to a process of its own. */
export class ProcessGroup implements SharedBy {
  readonly name: string;

  readonly #platform: Platform;
  readonly #log: HostPolicy["log"];
  /** By the plugin's build, so that a reload gives it a new chance. */
  readonly #faults: WeakMap<Candidate, number> = new WeakMap();
  #current: RunningProcess | undefined;

  constructor(name: string, platform: Platform, log: HostPolicy["log"]) {
    this.name = name;
    this.#platform = platform;
    this.#log = log;
  }

  /** The process to load a plugin into. `members` are all that may come to share it. */
  processFor(plugin: FileCandidate, policy: PluginPolicy, members: readonly GroupMember[]): RunningProcess {
    if (this.#isSeparated(plugin)) return new RunningProcess(this.#platform, [plugin], policy);
    if (this.#current?.accepts(plugin, policy)) return this.#current;

    const plugins = members.map(({ candidate }) => candidate).filter(isInFile);
    const memoryLimit = Math.max(...members.map((member) => member.policy.memoryLimit));
    this.#current = new RunningProcess(this.#platform, plugins, { ...policy, memoryLimit }, this);
    return this.#current;
  }

  /** Sends further loads to a new process, for new builds. Gives a function that takes this back. */
  renew(): () => void {
    const previous = this.#current;
    this.#current = undefined;

    return () => {
      this.#current = previous;
    };
  }

  log(level: LogEntry["level"], message: string): void {
    this.#log({ plugin: this.name, level, message });
  }

  recordFault(plugin: Candidate): void {
    this.#faults.set(plugin, (this.#faults.get(plugin) ?? 0) + 1);
    if (!this.#isSeparated(plugin)) return;

    const message = `it now gets a process of its own, after ${MAX_FAULTS} failures in the group "${this.name}"`;
    this.#log({ plugin: plugin.description.id, level: "warn", message });
  }

  #isSeparated(plugin: Candidate): boolean {
    return (this.#faults.get(plugin) ?? 0) >= MAX_FAULTS;
  }
}
