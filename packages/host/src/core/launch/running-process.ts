import type { LogEntry } from "../api/host-options.js";
import { type Candidate, type FileCandidate, identify } from "../manifest/candidate.js";
import { DISPOSED, HostFailure } from "../policy/host-failure.js";
import type { Platform, ProcessHandle, Session } from "../policy/platform.js";
import type { PluginPolicy } from "../policy/policy.js";
import { describeAccess } from "./check-group.js";
import type { RuntimeHandle, RuntimeListener } from "./runtime-handle.js";

/** A plugin that has run for this long without a break, when memory runs out, is taken to have filled it. */
const BLOCKING_MS = 30;

/** What a process that several plugins share needs of their group. */
export interface SharedBy {
  readonly name: string;
  log(level: LogEntry["level"], message: string): void;
  /** The plugin has ended or blocked the process, or is suspected of it. */
  recordFault(plugin: Candidate): void;
}

/** One load of a plugin in the process. */
interface Member {
  readonly plugin: FileCandidate;
  readonly listener: RuntimeListener;
  session?: Session;
}

/** A process and the plugins in it. It says whose fault a failure is, and ends when its last plugin does. */
export class RunningProcess {
  /** False once no further plugin may be loaded into it. */
  isOpen = true;

  readonly #allowed: ReadonlySet<string>;
  readonly #access: string;
  readonly #platform: Platform;
  /** The state of each entry file when it was first loaded here. */
  readonly #builds: Map<string, string | undefined> = new Map();
  /** By session. A plugin that has left may still have timers running. */
  readonly #everyMember: Map<number, Member> = new Map();
  readonly #group: SharedBy | undefined;
  readonly #starting: Promise<ProcessHandle>;
  readonly #members: Set<Member> = new Set();
  /** Of every plugin that was ever here, since what it printed may arrive after it has left. */
  readonly #listeners: Map<string, RuntimeListener> = new Map();
  #process: ProcessHandle | undefined;
  #hasFailed = false;

  constructor(platform: Platform, plugins: readonly FileCandidate[], policy: PluginPolicy, group?: SharedBy) {
    this.#allowed = new Set(plugins.map(identify));
    this.#access = describeAccess(policy);
    this.#group = group;
    this.#platform = platform;
    this.#starting = platform.startProcess(plugins, policy, {
      printed: (line, level = "info") => this.#printed(line, level),
      failed: (reason) => this.#failed(reason),
    });
  }

  /** Whether the plugin can be loaded here. Which code a process may read, and what it may do, are fixed when it starts. */
  accepts(plugin: FileCandidate, policy: PluginPolicy): boolean {
    if (!this.isOpen || !this.#allowed.has(identify(plugin)) || describeAccess(policy) !== this.#access)
      return false;

    // The process would serve the module that it has, and not a new build.
    const entry = entryOf(plugin);
    return !this.#builds.has(entry) || this.#builds.get(entry) === this.#platform.fileStamp(entry);
  }

  async join(plugin: FileCandidate, listener: RuntimeListener): Promise<RuntimeHandle> {
    const member: Member = { plugin, listener };
    this.#members.add(member);
    this.#listeners.set(identify(plugin), listener);
    this.#builds.set(entryOf(plugin), this.#platform.fileStamp(entryOf(plugin)));

    const process = await this.#starting.catch((error) => {
      this.isOpen = false;
      throw error;
    });
    this.#process = process;

    const session = process.connect(plugin, listener.guard);
    member.session = session;
    this.#everyMember.set(session.id, member);
    return {
      process,
      load: () => session.load(),
      timedOut: (waited) => this.#timedOut(member, waited),
      close: () => this.#leave(member),
    };
  }

  async #leave(member: Member): Promise<void> {
    const reason = new HostFailure(DISPOSED);
    member.session?.close(reason);
    this.#members.delete(member);
    if (this.#members.size > 0) return;

    this.isOpen = false;
    await this.#process?.close(reason);
  }

  #printed(line: string, level: LogEntry["level"]): void {
    if (this.#group) this.#group.log(level, this.#redact(line));
    else for (const listener of this.#listeners.values()) listener.printed(line, level);
  }

  #failed(reason: HostFailure): void {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.isOpen = false;

    const members = [...this.#members];
    const group = this.#group;
    if (!group) {
      for (const { listener } of members) listener.crashed(reason, true);
      return;
    }

    const isMemory = reason.failure.code === "out-of-memory";
    const culprit =
      isMemory && (this.#process?.activity().age ?? 0) < BLOCKING_MS ? undefined : this.#running();

    // Memory that grew slowly may be any plugin's, whichever was running when it passed the limit.
    const suspects = culprit ? [culprit] : members.filter(({ listener }) => isMemory || listener.isBusy());
    const others =
      isMemory && !culprit ? sharedMemoryFailure(reason, group) : this.#blameOn(suspects, reason, group);

    for (const { plugin } of suspects) group.recordFault(plugin);
    for (const member of members) {
      member.listener.crashed(member === culprit ? reason : others, suspects.includes(member));
    }
  }

  /** The failure as the other plugins in the process get it. */
  #blameOn(suspects: readonly Member[], { failure }: HostFailure, group: SharedBy): HostFailure {
    const names = suspects.map(({ plugin }) => `"${plugin.description.id}"`).join(" or ");
    const when = names ? `while ${names} was running` : "while no plugin was running";

    return new HostFailure({
      code: failure.code,
      reason: `the process of the group "${group.name}" was lost ${when}: ${this.#redact(failure.reason)}`,
      hint: names ? `Try again. If this keeps happening, tell the author of ${names}.` : "Try again.",
    });
  }

  /** A process of one plugin may be spinning, so it is replaced. A shared one is kept if it still responds. */
  #timedOut(member: Member, waited: number): string | undefined {
    if (this.#group && !this.#isBlocked(waited)) return undefined;

    const blocker = this.#running();
    if (this.isOpen && blocker) this.#group?.recordFault(blocker.plugin);

    this.isOpen = false;
    for (const { listener } of this.#members) listener.replace();
    return blocker === member ? undefined : blocker?.plugin.description.id;
  }

  /** A process that responds reports itself idle after each piece of work, and so after getting the call. */
  #isBlocked(waited: number): boolean {
    const { session, age = 0 } = this.#process?.activity() ?? {};
    return age > (session === undefined ? 2 * waited : waited / 2);
  }

  #running(): Member | undefined {
    const id = this.#process?.activity().session;
    return id === undefined ? undefined : this.#everyMember.get(id);
  }

  #redact(text: string): string {
    return [...this.#listeners.values()].reduce((masked, listener) => listener.redact(masked), text);
  }
}

function entryOf({ code }: FileCandidate): string {
  return code.kind === "embedded" ? code.directory : code.entry;
}

function sharedMemoryFailure({ failure }: HostFailure, { name }: SharedBy): HostFailure {
  return new HostFailure({
    code: failure.code,
    reason: `the process of the group "${name}" was lost, and any of its plugins may be the cause: ${failure.reason}`,
    hint: "Raise their memoryLimit. If it happens again, each gets a process of its own, which shows the cause.",
  });
}
