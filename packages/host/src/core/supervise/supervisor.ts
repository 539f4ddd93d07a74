import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ISettings } from "@partwise/contracts/core";
import type { LogEntry } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import type { PluginInfo, PointReference } from "../api/plugin-info.js";
import type { Candidate } from "../manifest/candidate.js";
import { Redactor } from "../parameters/redactor.js";
import { Generation } from "./generation.js";
import { DISPOSED, type HostFailure } from "./host-failure.js";
import type { Platform } from "./platform.js";
import { type PluginPolicy, type Policy, policyFor } from "./policy.js";
import { createSettingsStore } from "./settings-store.js";

const MAX_CRASHES = 5;
const BACK_OFF_MS = 50;

/** Manages one plugin: loads it on demand, replaces it after a crash, and disables it after many. */
export class Supervisor {
  candidate: Candidate;
  readonly redactor: Redactor = new Redactor();

  readonly #policy: Policy;
  readonly #platform: Platform;
  /** The supervisors of this plugin's instances that have a process of their own. */
  readonly #dedicated: Set<Supervisor> = new Set();
  #original: Supervisor | undefined;
  readonly #generations: Set<Generation> = new Set();
  #current: Generation | undefined;
  #limits: { readonly candidate: Candidate; readonly limits: PluginPolicy } | undefined;
  #crashes = 0;
  #lastCrash = "";
  #isClosed = false;

  constructor(candidate: Candidate, policy: Policy, platform: Platform) {
    this.candidate = candidate;
    this.#policy = policy;
    this.#platform = platform;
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

  get limits(): PluginPolicy {
    if (this.#limits?.candidate !== this.candidate) {
      this.#limits = { candidate: this.candidate, limits: policyFor(this.candidate, this.#policy) };
    }
    return this.#limits.limits;
  }

  get isDisabled(): boolean {
    return this.#crashes >= MAX_CRASHES;
  }

  get isLoaded(): boolean {
    return this.#current?.isServing === true;
  }

  /** Versions of one plugin share a store, so that an update keeps the settings. */
  get settings(): ISettings {
    const { settingsFolder, stores } = this.#policy;
    const name = join(
      encodeURIComponent(this.candidate.package).replace(/[.*]/g, escapeCharacter),
      `${this.id}.json`,
    );

    const store =
      stores.get(name) ??
      createSettingsStore(this.id, settingsFolder && join(settingsFolder, name), this.#platform);
    stores.set(name, store);
    return store;
  }

  describe(shadowedBy?: string): PluginInfo {
    const { description, code, version } = this.candidate;
    const { isolation, access } = this.limits;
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
    this.#policy.log({ plugin: this.id, level, message: this.redactor.redact(String(message)) });
  }

  /** The generation that takes calls, started if need be. The first restart is immediate; later ones wait. */
  async serving(): Promise<Generation> {
    if (!this.isLoaded && this.#crashes > 1 && !this.isDisabled)
      await sleep(BACK_OFF_MS * 2 ** (this.#crashes - 1));

    if (this.isDisabled) {
      throw new PluginError(this.id, "load", {
        code: "disabled",
        reason: `it is disabled after ${MAX_CRASHES} failures in a row (the last: ${this.#lastCrash})`,
        hint: "Repair the plugin, then reload or unload it, or restart the application.",
      });
    }

    if (!this.#current?.isServing) this.#current = this.start(this.candidate);
    return this.#current.ready();
  }

  /** Starts a generation that takes no calls until it is adopted. */
  start(candidate: Candidate): Generation {
    if (this.#isClosed) throw new PluginError(this.id, "load", DISPOSED);

    const limits = policyFor(candidate, this.#policy);
    const generation = new Generation(this, (listener) => this.#platform.launch(candidate, limits, listener));
    this.#generations.add(generation);
    return generation;
  }

  /** A second supervisor of the same plugin, for an instance that shares no process. Close it after use. */
  forOwnProcess(): Supervisor {
    const supervisor = new Supervisor(this.candidate, this.#policy, this.#platform);
    supervisor.#original = this;
    supervisor.#isClosed = this.#isClosed;
    this.#dedicated.add(supervisor);
    return supervisor;
  }

  /** The supervisor that the catalog knows. */
  get original(): Supervisor {
    return this.#original ?? this;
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

function escapeCharacter(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
