import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "@partwise/internal";
import type { LogEntry } from "../api/host-options.js";
import { type ParameterIssue, PluginError, type PluginStage } from "../api/plugin-error.js";
import type { RuntimeHandle, RuntimeListener } from "../launch/runtime-handle.js";
import type { Redactor } from "../parameters/redactor.js";
import { DISPOSED, HostFailure } from "../policy/host-failure.js";
import type { PluginPolicy } from "../policy/policy.js";
import type { InstanceInputs, Runtime, RuntimeInstance } from "../runtime/runtime.js";
import { contextFree, withoutCaller } from "../services/caller-context.js";
import type { CallCounts } from "./call-counts.js";
import { CallTracker } from "./call-tracker.js";
import { explainFailure } from "./explain-failure.js";
import { GuardedService, POLL_MS } from "./guarded-service.js";
import { mapStackLazily } from "./map-stack-lazily.js";

const SHORT_CLEAN_UP_MS = 1000;

/** What a generation needs of its plugin's supervisor. */
interface GenerationOwner {
  readonly id: string;
  readonly policy: PluginPolicy;
  readonly redactor: Redactor;
  readonly counts: CallCounts;
  log(level: LogEntry["level"], message: string): void;
  mapStack(text: string): string;
  recordSuccess(generation: Generation): void;
  recordCrash(generation: Generation, reason: string): void;
  forget(generation: Generation): void;
}

/** One load of a plugin's code and the instances in it. For an isolated plugin, it ends with its process. */
export class Generation {
  readonly calls: CallTracker = new CallTracker((waited) => this.#timedOut(waited));
  readonly counts: CallCounts;
  /** False once new calls must go to another generation. */
  isServing = true;
  /** True once nothing in it can answer any more. */
  isClosed = false;

  readonly #plugin: GenerationOwner;
  readonly #services: Set<GuardedService> = new Set();
  readonly #runtime: Promise<Runtime>;
  #handle: RuntimeHandle | undefined;
  #cleanUpTimeout: number | undefined;
  #closing: Promise<void> | undefined;

  constructor(plugin: GenerationOwner, launch: (listener: RuntimeListener) => Promise<RuntimeHandle>) {
    this.#plugin = plugin;
    this.counts = plugin.counts;

    // The process and the module outlast the call that happened to need them first.
    this.#runtime = withoutCaller(() => this.#load(launch));
  }

  get process(): RuntimeHandle["process"] {
    return this.#handle?.process;
  }

  /** Resolves when the code is loaded. */
  async ready(): Promise<this> {
    await this.#runtime;
    return this;
  }

  async validate(parameters: unknown): Promise<readonly ParameterIssue[]> {
    const runtime = await this.#runtime;
    return this.#run("configure", "checking its parameters", async () => [
      ...(await runtime.validate(parameters)),
    ]);
  }

  async create(inputs: InstanceInputs, timeout: number): Promise<GuardedService> {
    const runtime = await this.#runtime;
    let creation: Promise<RuntimeInstance> | undefined;

    contextFree(inputs.settings);
    if (!runtime.usesLog) contextFree(inputs.log);

    const created = await this.#run("create", "create()", () => {
      creation = runtime.create(inputs);
      return creation;
    }).catch((error) => {
      // An instance that arrives after it was given up on still has its clean-up run.
      creation?.then((late) => late.dispose()).catch(() => {});
      throw error;
    });

    const service = new GuardedService(this, created, timeout);
    this.#services.add(service);
    return service;
  }

  async release(service: GuardedService, created: RuntimeInstance): Promise<void> {
    try {
      if (!this.isClosed)
        await this.#run("dispose", "its clean-up", () => created.dispose(), this.#cleanUpTimeout);
    } finally {
      this.#services.delete(service);
    }
  }

  /** Takes no more calls, lets those in flight finish, disposes its instances and ends. */
  async retire(): Promise<void> {
    this.isServing = false;

    await this.#drain();

    const services = [...this.#services].reverse();
    await Promise.all(
      services.map((service) =>
        service.dispose().catch((error) => this.#plugin.log("warn", messageOf(error))),
      ),
    );
    await this.close();
  }

  /** Fails the calls in flight. If there were any the plugin may be stuck, so its clean-up gets little time. */
  interrupt(reason: HostFailure): void {
    if (this.calls.size > 0) this.#shortenCleanUp();
    this.calls.failAll(reason);
  }

  /** Ends at once, and fails whatever is in flight. */
  close(reason: HostFailure = new HostFailure(DISPOSED)): Promise<void> {
    this.isServing = false;
    this.isClosed = true;
    this.calls.failAll(reason);

    this.#closing ??= Promise.resolve(this.#handle?.close()).then(() => this.#plugin.forget(this));
    return this.#closing;
  }

  succeeded(): void {
    if (this.isServing) this.#plugin.recordSuccess(this);
  }

  toPluginError(error: unknown, stage: PluginStage, activity: string): PluginError {
    const failure = explainFailure(error, stage, activity);
    mapStackLazily(failure.cause, (text) => this.#plugin.mapStack(text));

    const reason = this.#plugin.redactor.redact(failure.reason);
    return new PluginError(this.#plugin.id, stage, { ...failure, reason });
  }

  async #load(launch: (listener: RuntimeListener) => Promise<RuntimeHandle>): Promise<Runtime> {
    try {
      const handle = await launch({
        printed: (line, level) => this.#plugin.log(level, line),
        redact: (text) => this.#plugin.redactor.redact(text),
        crashed: (reason, isAtFault) => this.#crashed(reason, isAtFault),
        replace: () => this.#replace(),
        isBusy: () => this.calls.size > 0,
        guard: (answer) => this.#guard(answer),
      });
      this.#handle = handle;
      if (this.isClosed) {
        await handle.close();
        throw new HostFailure(DISPOSED);
      }
      return await this.calls.track(
        this.calls.trackedByCaller(() => handle.load()),
        this.#plugin.policy.timeout,
      );
    } catch (error) {
      await this.close();
      throw this.toPluginError(error, "load", "loading");
    }
  }

  async #run<Result>(
    stage: PluginStage,
    activity: string,
    work: () => Promise<Result>,
    timeout: number = this.#plugin.policy.timeout,
  ): Promise<Result> {
    try {
      return await this.calls.track(this.calls.trackedByCaller(work), timeout);
    } catch (error) {
      throw this.toPluginError(error, stage, activity);
    }
  }

  #crashed(reason: HostFailure, isAtFault: boolean): void {
    if (this.isClosed) return;

    // With no call in flight, no error would tell the application.
    if (this.calls.size === 0) this.#plugin.log("warn", reason.message);
    if (this.isServing && isAtFault) this.#plugin.recordCrash(this, reason.message);
    void this.close(reason);
  }

  /** Bounds the calls that do not go through a service, such as those on a stream inside a result. */
  #guard(answer: Promise<unknown>): Promise<unknown> {
    if (this.calls.isTrackedByCaller) return answer;

    return this.calls.track(answer, this.#plugin.policy.timeout).catch((error) => {
      throw error instanceof HostFailure ? this.toPluginError(error, "call", "a call") : error;
    });
  }

  #timedOut(waited: number): string | undefined {
    const wasServing = this.isServing;
    const blocker = this.#handle?.timedOut?.(waited);

    if (wasServing && blocker === undefined) this.#plugin.recordCrash(this, "it did not answer in time");
    return blocker;
  }

  #shortenCleanUp(): void {
    this.#cleanUpTimeout = Math.min(SHORT_CLEAN_UP_MS, this.#plugin.policy.timeout);
  }

  /** Takes no more calls. Those in flight get their own time to finish. */
  #replace(): void {
    if (!this.isServing) return;

    this.isServing = false;
    this.#shortenCleanUp();
    void this.#drain().then(() => this.close());
  }

  /** Waits for the services' calls, and for those that belong to none, such as a creation. */
  async #drain(): Promise<void> {
    do {
      await Promise.all([...this.#services].map((service) => service.drain()));
      if (this.calls.size > 0) await sleep(POLL_MS);
    } while (this.calls.size > 0);
  }
}
