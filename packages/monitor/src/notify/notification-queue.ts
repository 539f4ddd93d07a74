import { type INotifier, notifierPoint, type StateChange } from "@partwise/contracts";
import { type Host, type Instance, PluginError } from "@partwise/host";
import { messageOf } from "@partwise/internal";
import type { NotifierDefinition, NotifierStatus } from "../monitor.js";
import { addEvent } from "../store/history.js";
import type { Store, Write } from "../store/store.js";

const MAX_WAIT_MS = 300_000;
const GIVE_UP_MS = 24 * 3_600_000;

/** The oldest waiting change of each service, if it is due: a recovery never overtakes its problem. */
const NEXT_DUE = `SELECT id, attempts, change FROM outbox AS own WHERE notifier = ? AND due <= ? AND NOT EXISTS (
  SELECT 1 FROM outbox WHERE notifier = own.notifier AND service = own.service AND id < own.id
) ORDER BY id LIMIT 100`;

interface OutboxRow {
  readonly id: number;
  readonly attempts: number;
  readonly change: string;
}

/** Delivers one notifier's changes from the outbox in the database, and retries with a growing wait. */
export class NotificationQueue {
  readonly #definition: NotifierDefinition;
  readonly #host: Host;
  readonly #store: Store;
  readonly #log: (message: string) => void;
  #instance: Instance<INotifier> | undefined;
  #task: Promise<void> | undefined;
  #lastError: string | undefined;
  #isStopped = false;

  constructor(definition: NotifierDefinition, host: Host, store: Store, log: (message: string) => void) {
    this.#definition = definition;
    this.#host = host;
    this.#store = store;
    this.#log = log;
  }

  get status(): NotifierStatus {
    const { name, notifier } = this.#definition;
    const [row] = this.#store.read<{ count: number }>(
      "SELECT count(*) AS count FROM outbox WHERE notifier = ?",
      name,
    );
    return { name, notifier, pending: row?.count ?? 0, lastError: this.#lastError };
  }

  /** The write that puts a change in the outbox. */
  enqueue(change: StateChange): Write {
    const sql = "INSERT INTO outbox (notifier, service, attempts, due, change) VALUES (?, ?, 0, 0, ?)";
    return [sql, this.#definition.name, change.service.id, JSON.stringify(change)];
  }

  /** Logs a missing plugin or invalid parameters at the start, before there is anything to send. */
  verify(): void {
    this.#startTask(() => this.#connect());
  }

  /** Starts delivering what is due, unless a delivery is in progress. */
  deliver(): void {
    this.#startTask(() => this.#deliverDue());
  }

  /** Lets the delivery in progress end, so that it is not made again after a restart. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#task;
    await this.#release();
  }

  #startTask(task: () => Promise<unknown>): void {
    this.#task ??= task()
      .then(
        () => {},
        (error) => this.#fail(error),
      )
      .finally(() => {
        this.#task = undefined;
      });
  }

  async #connect(): Promise<INotifier> {
    const { notifier, parameters } = this.#definition;
    this.#instance ??= await this.#host.create(notifierPoint, notifier, { parameters });
    return this.#instance.service;
  }

  async #deliverDue(): Promise<void> {
    // A delivery that cannot be recorded would be repeated forever.
    if (this.#store.error) return;

    for (const row of this.#store.read<OutboxRow>(NEXT_DUE, this.#definition.name, Date.now())) {
      if (this.#isStopped || this.#store.error) return;
      this.#store.writeLater(...(await this.#attempt(row)));
      this.#store.flush();
    }
  }

  async #attempt({ id, attempts, change: json }: OutboxRow): Promise<Write[]> {
    const { name, notifier } = this.#definition;
    const change: StateChange = JSON.parse(json);
    const { status, service } = change;
    const remove: Write = ["DELETE FROM outbox WHERE id = ?", id];

    try {
      const connected = await this.#connect();
      await connected.notify(change);
      this.#lastError = undefined;
      return [remove, addEvent(service.id, { kind: "notified", status, message: `Sent to ${name}` })];
    } catch (error) {
      this.#fail(error);
      if (error instanceof PluginError && error.code !== "threw") await this.#release();
      if (error instanceof PluginError && error.code === "disabled")
        await this.#host.unload(notifierPoint, notifier);
    }

    if (Date.now() - Date.parse(change.at) > GIVE_UP_MS) {
      const message = `Gave up on ${name} after a day: ${this.#lastError}`;
      this.#log(`${service.name}: ${message}`);
      return [remove, addEvent(service.id, { kind: "undelivered", status, message })];
    }

    const due = Date.now() + Math.min(MAX_WAIT_MS, 1000 * 2 ** attempts);
    return [["UPDATE outbox SET attempts = attempts + 1, due = ? WHERE id = ?", due, id]];
  }

  #fail(error: unknown): void {
    const message = error instanceof PluginError && error.code === "threw" ? error.reason : messageOf(error);
    if (message !== this.#lastError) this.#log(`The notifier "${this.#definition.name}" failed: ${message}`);
    this.#lastError = message;
  }

  async #release(): Promise<void> {
    const instance = this.#instance;
    this.#instance = undefined;
    await instance?.dispose().catch((error) => this.#log(messageOf(error)));
  }
}
