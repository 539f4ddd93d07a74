import type { RequiredService, Requirements } from "./requirements.js";
import type { Json } from "./schema.js";

/** Everything that the host gives to one instance of a plugin. */
export interface IPluginContext<Parameters = unknown, Requires extends Requirements = Requirements> {
  /** The instance's parameters, validated and with their defaults. */
  readonly parameters: Parameters;
  /** The services named under `requires`. */
  readonly services: { readonly [Name in keyof Requires]: RequiredService<Requires[Name]> };
  /** A store that belongs to this plugin alone. */
  readonly settings: ISettings;
  /** Writes to the application's log, under the plugin's name. */
  readonly log: ILogger;
  /** Aborts when the instance is disposed. */
  readonly signal: AbortSignal;
  /** Registers work to do on disposal. The last to be registered runs first. */
  onDispose(cleanUp: () => unknown): void;
}

/** A small store of JSON values. A write has either happened whole or not at all. */
export interface ISettings {
  /** The value under a key, or `undefined` if there is none. */
  get(key: string): Promise<Json | undefined>;
  /** Stores a value. The whole store may hold 1 MiB. */
  set(key: string, value: Json): Promise<void>;
  /** Removes a key, if it is there. */
  delete(key: string): Promise<void>;
  /** Every key with its value. */
  all(): Promise<Record<string, Json>>;
}

/** A log with the four usual levels. */
export interface ILogger {
  /** Detail for the plugin's author. It is hidden by default. */
  debug(message: string): void;
  /** Ordinary progress. */
  info(message: string): void;
  /** Something is wrong, and the work goes on. */
  warn(message: string): void;
  /** Something failed. */
  error(message: string): void;
}
