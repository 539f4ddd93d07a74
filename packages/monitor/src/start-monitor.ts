import { randomUUID } from "node:crypto";
import { checkOptions } from "./check-options.js";
import { Listeners } from "./listeners.js";
import type { Monitor, MonitorEvent, MonitorOptions, NotifierStatus } from "./monitor.js";
import { invalidField, MonitorError } from "./monitor-error.js";
import { NotificationQueue } from "./notify/notification-queue.js";
import { createLimiters } from "./run/limiters.js";
import type { Service, ServiceDefinition, ServiceHistory } from "./service.js";
import type { Definition } from "./services/definition.js";
import { PENDING } from "./services/next-state.js";
import { rerunAffected } from "./services/rerun-affected.js";
import { acknowledgement, silence } from "./services/state-update.js";
import { validateFixedServices, validateService } from "./services/validate-service.js";
import { type ServiceContext, WatchedService } from "./services/watched-service.js";
import { deleteOrphans } from "./store/delete-orphans.js";
import { pruneHistory, readHistory } from "./store/history.js";
import { cannotOpen } from "./store/open-database.js";
import { deleteService, readDefinitions, readStates, saveDefinition } from "./store/saved-services.js";
import { Store } from "./store/store.js";

const DELIVER_MS = 250;
const PRUNE_MS = 2000;
const DAY_MS = 86_400_000;

/** Opens the database, and starts to run its services and the fixed ones. */
export async function startMonitor(options: MonitorOptions): Promise<Monitor> {
  return new RunningMonitor(options);
}

class RunningMonitor implements Monitor {
  readonly #context: ServiceContext;
  readonly #log: (message: string) => void;
  readonly #services: Map<string, WatchedService> = new Map();
  readonly #queues: readonly NotificationQueue[];
  readonly #listeners: Listeners;
  readonly #timers: readonly NodeJS.Timeout[];
  readonly #stopWatching: () => void;
  #stopped: Promise<void> | undefined;

  constructor(options: MonitorOptions) {
    const { host, notifiers = [], programFolders = [], retentionDays = 7, log = console.error } = options;
    checkOptions(options);
    const fixed = validateFixedServices(options.services ?? [], host);
    const keptSince = (): number => Math.max(0, Date.now() - retentionDays * DAY_MS);

    const store = new Store(options.dataFolder, log);
    this.#log = log;
    this.#listeners = new Listeners(log);
    this.#queues = notifiers.map((notifier) => new NotificationQueue(notifier, host, store, log));
    this.#context = {
      host,
      store,
      programFolders,
      limiters: createLimiters(options.concurrency ?? 256),
      enqueueNotifications: (change) => this.#queues.map((queue) => queue.enqueue(change)),
      emit: (event) => this.#listeners.emit(event),
    };

    try {
      this.#load(fixed, keptSince());
    } catch (error) {
      store.close();
      throw cannotOpen(options.dataFolder, error);
    }

    for (const service of this.#services.values()) service.start(this.#services.size);
    for (const queue of this.#queues) queue.verify();

    this.#timers = [
      setInterval(() => this.#deliver(), DELIVER_MS),
      setInterval(() => store.writeLater(...pruneHistory(keptSince())), PRUNE_MS),
    ];
    this.#stopWatching = host.watch({ interval: 1000, onChange: () => void this.#onPluginsChanged() });
  }

  get storageError(): string | undefined {
    return this.#context.store.error;
  }

  list(): Service[] {
    return Array.from(this.#services.values(), (service) => service.snapshot());
  }

  get(id: string): Service {
    return this.#find(id).snapshot();
  }

  async add(given: ServiceDefinition): Promise<Service> {
    const { host, programFolders, store } = this.#context;
    const definition = await validateService(given, undefined, host, programFolders);
    const id = randomUUID();
    store.writeNow(saveDefinition(id, definition));

    const service = this.#watch(id, "api", definition);
    void service.run();
    this.#listeners.emit({ type: "changed", id });
    return service.snapshot();
  }

  async update(id: string, given: ServiceDefinition): Promise<Service> {
    const { host, programFolders, store } = this.#context;
    const definition = await validateService(given, this.#findEditable(id).definition, host, programFolders);

    // It may have been removed in the meantime.
    const service = this.#findEditable(id);
    store.writeNow(saveDefinition(id, definition));
    service.redefine(definition);
    this.#listeners.emit({ type: "changed", id });
    return service.snapshot();
  }

  remove(id: string): void {
    const service = this.#findEditable(id);
    this.#context.store.writeNow(...deleteService(id));

    this.#services.delete(id);
    void service.stop();
    this.#listeners.emit({ type: "removed", id });
  }

  async run(id: string): Promise<Service> {
    await this.#find(id).run();
    return this.get(id);
  }

  acknowledge(id: string, note: string | null): Service {
    const service = this.#find(id);
    service.updateState(acknowledgement(service.snapshot().state, note));
    return service.snapshot();
  }

  silence(id: string, seconds: number): Service {
    const service = this.#find(id);
    service.updateState(silence(seconds));
    return service.snapshot();
  }

  history(id: string, seconds: number): ServiceHistory {
    if (!(seconds >= 0)) throw invalidField("seconds", "must be 0 or more");
    return readHistory(this.#context.store, this.#find(id).id, seconds);
  }

  notifiers(): NotifierStatus[] {
    return this.#queues.map((queue) => queue.status);
  }

  subscribe(listener: (event: MonitorEvent) => void): () => void {
    return this.#listeners.add(listener);
  }

  stop(): Promise<void> {
    this.#stopped ??= this.#stop();
    return this.#stopped;
  }

  async #stop(): Promise<void> {
    this.#stopWatching();
    for (const timer of this.#timers) clearInterval(timer);

    await Promise.all([...this.#services.values(), ...this.#queues].map((one) => one.stop()));
    this.#context.store.close();
  }

  #load(fixed: ReadonlyMap<string, Definition>, keptSince: number): void {
    const { store } = this.#context;
    const states = readStates(store);
    for (const [id, definition] of fixed) this.#watch(id, "config", definition, states.get(id));
    for (const [id, definition] of readDefinitions(store)) this.#watch(id, "api", definition, states.get(id));
    for (const service of this.#services.values()) service.refreshSecrets();

    const notifiers = this.notifiers().map(({ name }) => name);
    const current = { services: [...this.#services.keys()], notifiers };
    for (const name of deleteOrphans(store, current, keptSince)) {
      this.#log(`Dropped old changes that waited for the notifier "${name}", which is no longer configured.`);
    }
  }

  #watch(id: string, source: Service["source"], definition: Definition, state = PENDING): WatchedService {
    const service = new WatchedService(id, source, definition, state, this.#context);
    this.#services.set(id, service);
    return service;
  }

  #find(id: string): WatchedService {
    const service = this.#services.get(id);
    if (!service) throw new MonitorError("not-found", "There is no such service. It may have been removed.");
    return service;
  }

  #findEditable(id: string): WatchedService {
    const service = this.#find(id);
    if (service.source === "api") return service;
    throw new MonitorError(
      "read-only",
      "This service comes from the config file. Change it there, and restart.",
    );
  }

  #deliver(): void {
    for (const queue of this.#queues) queue.deliver();
  }

  async #onPluginsChanged(): Promise<void> {
    const isStopped = (): boolean => this.#stopped !== undefined;
    await rerunAffected(this.#services, { host: this.#context.host, log: this.#log, isStopped });
    if (!isStopped()) this.#listeners.emit({ type: "plugins" });
  }
}
