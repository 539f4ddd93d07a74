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

interface Letter {
  readonly id: number;
  readonly attempts: number;
  readonly change: string;
}

/** Delivers one notifier's changes from the outbox in the database, and retries with a growing wait. */
export class Courier {
  readonly #definition: NotifierDefinition;
  readonly #host: Host;
  readonly #store: Store;
  readonly #log: (message: string) => void;
  #instance: Instance<INotifier> | undefined;
  #round: Promise<void> | undefined;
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
  post(change: StateChange): Write {
    const sql = "INSERT INTO outbox (notifier, service, attempts, due, change) VALUES (?, ?, 0, 0, ?)";
    return [sql, this.#definition.name, change.service.id, JSON.stringify(change)];
  }

  /** Says now, and not in the first emergency, that the plugin is missing or refuses its parameters. */
  verify(): void {
    this.#begin(() => this.#connect());
  }

  /** Starts a round of deliveries, unless one is under way. */
  deliver(): void {
    this.#begin(() => this.#deliverDue());
  }

  /** Lets the delivery in progress end, so that it is not made again after a restart. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#round;
    await this.#release();
  }

  #begin(round: () => Promise<unknown>): void {
    this.#round ??= round()
      .then(
        () => {},
        (error) => this.#fail(error),
      )
      .finally(() => {
        this.#round = undefined;
      });
  }

  async #connect(): Promise<INotifier> {
    const { notifier, parameters } = this.#definition;
    this.#instance ??= await this.#host.create(notifierPoint, notifier, { parameters });
    return this.#instance.service;
  }

  async #deliverDue(): Promise<void> {
    // While a delivery cannot be noted, it would be made again and again.
    if (this.#store.error) return;

    for (const letter of this.#store.read<Letter>(NEXT_DUE, this.#definition.name, Date.now())) {
      if (this.#isStopped || this.#store.error) return;
      this.#store.later(...(await this.#attempt(letter)));
      this.#store.flush();
    }
  }

  async #attempt({ id, attempts, change: json }: Letter): Promise<Write[]> {
    const { name, notifier } = this.#definition;
    const change: StateChange = JSON.parse(json);
    const { status, service } = change;
    const remove: Write = ["DELETE FROM outbox WHERE id = ?", id];

    try {
      const notifying = await this.#connect();
      await notifying.notify(change);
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
