import { randomUUID } from "node:crypto";
import type { StateChange } from "@partwise/contracts";
import { type Host, maskSecrets } from "@partwise/host";
import type { MonitorEvent } from "../monitor.js";
import { CheckRunner } from "../run/check-runner.js";
import type { Limiters } from "../run/limiters.js";
import { outcomeOfError, outcomeOfResult } from "../run/outcome.js";
import { firstDue, nextDue, phaseOf } from "../run/schedule.js";
import type { Service } from "../service.js";
import { addEvent, addSample } from "../store/history.js";
import { saveDefinition, saveState } from "../store/saved-services.js";
import type { Store, Write } from "../store/store.js";
import type { Definition } from "./definition.js";
import { nextState, type Outcome, shouldNotify, type TrackedState } from "./next-state.js";
import { findPlugin, withCurrentSecrets } from "./plugin-changes.js";
import { hideSecrets, secretValues } from "./secrets.js";
import type { StateUpdate } from "./state-update.js";

/** What all services share. */
export interface ServiceContext {
  readonly host: Host;
  readonly store: Store;
  readonly programFolders: readonly string[];
  readonly limiters: Limiters;
  enqueueNotifications(change: StateChange): Write[];
  emit(event: MonitorEvent): void;
}

/** One service while the monitor runs: its timer, its runs, which never overlap, and its state. */
export class WatchedService {
  readonly id: string;
  readonly source: Service["source"];
  definition: Definition;

  readonly #context: ServiceContext;
  readonly #phase: number;
  #state: TrackedState;
  #runner: CheckRunner;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #isStopped = false;

  constructor(
    id: string,
    source: Service["source"],
    definition: Definition,
    state: TrackedState,
    context: ServiceContext,
  ) {
    this.id = id;
    this.source = source;
    this.definition = definition;
    this.#state = state;
    this.#context = context;
    this.#phase = phaseOf(id);
    this.#runner = this.#newRunner();
  }

  snapshot(): Service {
    const { secrets, parameters, ...fields } = this.definition;
    const { announced: _, ...state } = this.#state;
    return {
      id: this.id,
      source: this.source,
      ...fields,
      parameters: hideSecrets(parameters, secrets),
      state,
      isRunning: this.#running !== undefined,
    };
  }

  /** Starts its timer, as one of `count` services. */
  start(count: number): void {
    this.#runAt(firstDue(this.definition, this.#state, this.#phase, count, Date.now()));
  }

  run(due: number = Date.now()): Promise<void> {
    clearTimeout(this.#timer);
    this.#running ??= this.#context.limiters.checks(() => this.#run(due));
    return this.#running;
  }

  /** A run in progress is for the old definition, so its result is dropped and another follows. */
  redefine(definition: Definition): void {
    void this.#runner.dispose();
    this.definition = definition;
    this.#runner = this.#newRunner();
    void this.run();
  }

  /** A new plugin version may mark more parameters as secret. They stay secret if the plugin is removed. */
  refreshSecrets(): void {
    const plugin = findPlugin(this.#context.host, this.definition.check);
    const definition = plugin ? withCurrentSecrets(this.definition, plugin) : this.definition;
    if (definition === this.definition) return;

    this.definition = definition;
    if (this.source === "api") this.#context.store.writeLater(saveDefinition(this.id, definition));
  }

  /** Saves a user's change to the state. */
  updateState({ change, event }: StateUpdate): void {
    const state = { ...this.#state, ...change };
    this.#context.store.writeNow(saveState(this.id, state), addEvent(this.id, event));
    this.#state = state;
    this.#context.emit({ type: "changed", id: this.id });
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    await this.#runner.dispose();
  }

  #newRunner(): CheckRunner {
    const { host, limiters, programFolders } = this.#context;
    return new CheckRunner(
      host,
      limiters,
      this.definition,
      this.source === "api" ? programFolders : undefined,
    );
  }

  #runAt(due: number): void {
    this.#timer = setTimeout(() => this.run(due), Math.max(0, due - Date.now()));
  }

  async #run(due: number): Promise<void> {
    const started = Date.now();
    if (!this.#isStopped)
      this.#context.emit({ type: "started", id: this.id, lateBy: Math.max(0, started - due) });

    while (!this.#isStopped) {
      const runner = this.#runner;
      const outcome = await this.#outcomeOf(runner);

      if (runner === this.#runner && !this.#isStopped) {
        this.#running = undefined;
        this.#record(outcome, started);
        return;
      }
    }
  }

  async #outcomeOf(runner: CheckRunner): Promise<Outcome> {
    const mask = (text: string): string => maskSecrets(text, secretValues(this.definition));

    try {
      return outcomeOfResult(await runner.run(), mask);
    } catch (error) {
      return outcomeOfError(error, mask);
    }
  }

  #record(outcome: Outcome, started: number): void {
    const { id, definition } = this;
    const now = Date.now();
    const at = new Date(now).toISOString();
    const before = this.#state;
    const after = nextState(before, outcome, definition.retries, at);

    // The state and its notifications are one transaction, so a crash neither loses nor repeats them.
    const writes = [saveState(id, after), addSample(id, now, outcome)];
    const { status, message, details, metrics } = outcome;
    if (after.confirmedStatus !== before.confirmedStatus)
      writes.push(addEvent(id, { kind: "state", status, message }));

    if (shouldNotify(before, after)) {
      const service = { id, name: definition.name, check: definition.check };
      const result = { status, message, details, metrics };
      const change = { id: randomUUID(), service, ...result, previousStatus: before.announced, at };
      writes.push(...this.#context.enqueueNotifications(change));
    }

    this.#context.store.writeLater(...writes);
    this.#state = after;
    this.#runAt(nextDue(definition, after, this.#phase, started, now));
    this.#context.emit({ type: "changed", id });
  }
}
