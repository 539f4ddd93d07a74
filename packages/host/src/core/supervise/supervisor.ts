import { setTimeout as sleep } from "node:timers/promises";
import type { ISettings } from "@partwise/contracts/core";
import type { LogEntry } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import type { PluginInfo, PluginStats, PointReference } from "../api/plugin-info.js";
import type { GroupMember } from "../launch/check-group.js";
import type { Launcher } from "../launch/launcher.js";
import type { Candidate } from "../manifest/candidate.js";
import { Redactor } from "../parameters/redactor.js";
import { DISPOSED, type HostFailure } from "../policy/host-failure.js";
import type { Platform } from "../policy/platform.js";
import { type HostPolicy, type PluginPolicy, policyFor } from "../policy/policy.js";
import type { CallCounts } from "./call-counts.js";
import { Generation } from "./generation.js";
import { settingsOf } from "./settings-store.js";

const MAX_CRASHES = 5;
const BACK_OFF_MS = 50;

/** What every supervisor of a host works with. */
export interface HostParts {
  readonly policy: HostPolicy;
  readonly platform: Platform;
  readonly launcher: Launcher;
}

/** Manages one plugin: loads it on demand, replaces it after a crash, and disables it after many. */
export class Supervisor {
  candidate: Candidate;
  /** False after `host.disable`. */
  isEnabled = true;
  readonly redactor: Redactor = new Redactor();
  readonly counts: CallCounts;
  /** The supervisor that the catalog knows. It is another for an instance with a process of its own. */
  readonly original: Supervisor;
  readonly host: HostParts;

  /** The supervisors of this plugin's instances that have a process of their own. */
  readonly #dedicated: Set<Supervisor> = new Set();
  readonly #generations: Set<Generation> = new Set();
  #current: Generation | undefined;
  #member: GroupMember | undefined;
  #crashes = 0;
  #lastCrash = "";
  #isClosed = false;

  constructor(candidate: Candidate, host: HostParts, original?: Supervisor) {
    this.candidate = candidate;
    this.host = host;
    this.original = original ?? this;
    this.counts = original?.counts ?? { calls: 0, failures: 0, time: 0 };
  }

  get id(): string {
    return this.candidate.description.id;
  }

  get point(): PointReference {
    return this.candidate.description.point;
  }

  get origin(): string {
    return `${this.candidate.package}@${this.candidate.version}`;
  }

  get policy(): PluginPolicy {
    if (this.#member?.candidate !== this.candidate) this.#member = this.withPolicy(this.candidate);
    return this.#member.policy;
  }

  get isDisabled(): boolean {
    return this.#crashes >= MAX_CRASHES || !this.original.isEnabled;
  }

  get isLoaded(): boolean {
    return this.#current?.isServing === true;
  }

  get settings(): ISettings {
    return settingsOf(this.candidate, this.host.policy, this.host.platform);
  }

  /** A build with the policy that would apply to it now. Links on disk may have changed since the last time. */
  withPolicy(candidate: Candidate): GroupMember {
    return { candidate, policy: policyFor(candidate, this.host.policy, this.host.platform.realPath) };
  }

  async stats(): Promise<PluginStats> {
    const process = this.isLoaded ? this.#current?.process : undefined;
    return { ...this.counts, pid: process?.pid, memory: (await process?.memory()) || undefined };
  }

  describe(shadowedBy?: string): PluginInfo {
    const { description, code, version } = this.candidate;
    const { isolation, access } = this.policy;
    const activeState = this.isLoaded ? "loaded" : "idle";

    return {
      ...description,
      package: this.candidate.package,
      version,
      directory: code.kind === "object" ? undefined : code.directory,
      isolation,
      withheld: isolation === "inline" ? [] : access.withheld,
      state: this.isDisabled ? "disabled" : activeState,
      shadowedBy,
    };
  }

  log(level: LogEntry["level"], message: string): void {
    this.host.policy.log({
      plugin: this.id,
      level,
      message: this.redactor.redact(this.mapStack(String(message))),
    });
  }

  mapStack(text: string): string {
    return this.host.platform.mapStack(text, this.candidate);
  }

  /** The generation that takes calls, started if need be. The first restart is immediate; later ones wait. */
  async serving(): Promise<Generation> {
    if (!this.isLoaded && this.#crashes > 1 && !this.isDisabled)
      await sleep(BACK_OFF_MS * 2 ** (this.#crashes - 1));

    if (this.isDisabled) throw this.disabledError();

    if (!this.#current?.isServing) this.#current = this.start(this.candidate);
    return this.#current.ready();
  }

  disabledError(): PluginError {
    const failure = this.original.isEnabled
      ? {
          reason: `it is disabled after ${MAX_CRASHES} failures in a row (the last: ${this.#lastCrash})`,
          hint: "Repair the plugin, then reload or unload it, or restart the application.",
        }
      : { reason: "the application has disabled it", hint: "Enable it first." };
    return new PluginError(this.id, "load", { code: "disabled", ...failure });
  }

  /** Starts a generation that takes no calls until it is adopted. */
  start(candidate: Candidate, alongside: readonly GroupMember[] = []): Generation {
    if (this.#isClosed) throw new PluginError(this.id, "load", DISPOSED);

    const { policy } = this.withPolicy(candidate);
    const member = { candidate, policy: this.original === this ? policy : { ...policy, group: undefined } };
    const generation = new Generation(this, (listener) =>
      this.host.launcher.launch(member, listener, alongside),
    );
    this.#generations.add(generation);
    return generation;
  }

  /** A second supervisor of the same plugin, for an instance that shares no process. Close it after use. */
  forOwnProcess(): Supervisor {
    const supervisor = new Supervisor(this.candidate, this.host, this);
    supervisor.#isClosed = this.#isClosed;
    this.#dedicated.add(supervisor);
    return supervisor;
  }

  /** Lets the calls in flight finish, and ends every load of the plugin. Its instances start again when called. */
  async stop(): Promise<void> {
    await Promise.all([this, ...this.#dedicated].map((one) => one.adopt(one.candidate, undefined)));
  }

  enable(): void {
    this.isEnabled = true;
    for (const supervisor of [this, ...this.#dedicated]) supervisor.#crashes = 0;
  }

  /** Switches to a new build, or to none, and retires the rest. */
  async adopt(candidate: Candidate, generation: Generation | undefined): Promise<void> {
    this.candidate = candidate;
    this.#current = generation;
    this.#crashes = 0;

    const old = [...this.#generations].filter((other) => other !== generation);
    await Promise.all(old.map((other) => other.retire()));
  }

  /** Fails the calls in flight, without waiting for them. */
  interrupt(reason: HostFailure): void {
    for (const generation of this.#generations) generation.interrupt(reason);
    for (const supervisor of this.#dedicated) supervisor.interrupt(reason);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.original.#dedicated.delete(this);
    await Promise.all([...this.#generations, ...this.#dedicated].map((one) => one.close()));
  }

  forget(generation: Generation): void {
    this.#generations.delete(generation);
  }

  recordSuccess(generation: Generation): void {
    if (generation === this.#current && !this.isDisabled) this.#crashes = 0;
  }

  recordCrash(generation: Generation, reason: string): void {
    // A new build that is only being tried says nothing about the one that is serving.
    if (generation !== this.#current) return;

    this.#crashes += 1;
    this.#lastCrash = this.redactor.redact(reason);
    if (this.#crashes === MAX_CRASHES) this.log("error", `disabled after ${MAX_CRASHES} failures in a row`);
  }
}
