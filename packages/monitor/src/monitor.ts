import type { Host } from "@partwise/host";
import type { Service, ServiceDefinition, ServiceHistory } from "./service.js";

/** One instance of a notifier plugin. It gets the changes of every service. */
export interface NotifierDefinition {
  /** Undelivered changes wait under this name, also across a restart. */
  readonly name: string;
  /** The id of a notifier plugin, or `"id@range"`. */
  readonly notifier: string;
  /** The notifier plugin's parameters. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
}

/** How a notifier is doing. */
export interface NotifierStatus {
  /** The name from its definition. */
  readonly name: string;
  /** The id of its plugin, or `"id@range"`. */
  readonly notifier: string;
  /** Changes that it has not delivered yet. */
  readonly pending: number;
  /** The message of its last failure, until a delivery succeeds. */
  readonly lastError?: string | undefined;
}

/** The options of `startMonitor`. */
export interface MonitorOptions {
  /** The monitor watches its plugins, and leaves disposing it to you. */
  readonly host: Host;
  /** The folder of the database. Only one monitor can use it at a time. */
  readonly dataFolder: string;
  /** Fixed services, with distinct names. They count as coming from the config. */
  readonly services?: readonly ServiceDefinition[] | undefined;
  /** The notifiers that get changes of state, with distinct names. */
  readonly notifiers?: readonly NotifierDefinition[] | undefined;
  /** Where a parameter with the format `"program"` may point, in a service that is not fixed. Default: nowhere. */
  readonly programFolders?: readonly string[] | undefined;
  /** The most checks that run at once. The default is 256. */
  readonly concurrency?: number | undefined;
  /** How long history is kept. The default is 7. */
  readonly retentionDays?: number | undefined;
  /** Receives errors that belong to no service, such as a full disk. */
  readonly log?: ((message: string) => void) | undefined;
}

/** What a monitor tells its listeners. */
export type MonitorEvent =
  | {
      readonly type: "started";
      readonly id: string;
      /** Milliseconds after it was due. */
      readonly lateBy: number;
    }
  | { readonly type: "changed" | "removed"; readonly id: string }
  | { readonly type: "plugins" };

/** A running monitor. A change is on disk when its method returns. A refusal is a `MonitorError`. */
export interface Monitor {
  /** Returns every service, with its current state. */
  list(): Service[];
  /** Returns one service, or throws `"not-found"`. */
  get(id: string): Service;
  /** Checks the definition and its parameters, saves it and runs it at once. */
  add(definition: ServiceDefinition): Promise<Service>;
  /** Replaces the definition, and keeps the history. */
  update(id: string, definition: ServiceDefinition): Promise<Service>;
  /** Removes the service and its history. */
  remove(id: string): void;
  /** Runs it now, or joins the run in progress, and resolves when that is over. */
  run(id: string): Promise<Service>;
  /** Acknowledges a problem with a note, which may be empty. `null` takes that back. */
  acknowledge(id: string, note: string | null): Service;
  /** Silences it for up to a year. 0 ends the silence. */
  silence(id: string, seconds: number): Service;
  /** The last `seconds` of samples, and the latest events. */
  history(id: string, seconds: number): ServiceHistory;
  /** Returns the delivery status of each notifier. */
  notifiers(): NotifierStatus[];
  /** Adds a listener, and returns a function that removes it. */
  subscribe(listener: (event: MonitorEvent) => void): () => void;
  /** Why results cannot be saved; `undefined` while they can. */
  readonly storageError: string | undefined;
  /** Saves what is left and closes the database. Runs in progress are dropped. */
  stop(): Promise<void>;
}
