import type { ILogger, ISettings } from "@partwise/contracts/core";
import type { ParameterIssue } from "../api/plugin-error.js";
import type { Methods } from "../services/methods-of.js";

/** What the host hands to a new instance. */
export interface InstanceInputs {
  readonly parameters: unknown;
  readonly services: Readonly<Record<string, unknown>>;
  readonly settings: ISettings;
  readonly log: ILogger;
}

/** An instance, where its code runs. */
export interface RuntimeInstance {
  readonly service: Methods;
  dispose(): Promise<void>;
}

/** A loaded plugin. The same implementation runs at every level; isolation only puts a channel in between. */
export interface Runtime {
  /** False if the plugin certainly never writes to its log. */
  readonly usesLog: boolean;
  validate(parameters: unknown): Promise<readonly ParameterIssue[]>;
  create(inputs: InstanceInputs): Promise<RuntimeInstance>;
}
