import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";
import type { CheckResult, CheckStatus } from "./check.js";

/** A confirmed change of a monitored service's state. A `status` of `"ok"` is a recovery. */
export interface StateChange extends CheckResult {
  /** The same on every attempt to deliver this change, so that a receiver can drop repeats. */
  readonly id: string;
  /** `check` is the id of its check plugin. */
  readonly service: { readonly id: string; readonly name: string; readonly check: string };
  /** Absent for a service's first state. */
  readonly previousStatus?: CheckStatus | undefined;
  /** When it was confirmed, in ISO 8601. */
  readonly at: string;
}

/** Tells someone of a change. */
export interface INotifier {
  /** Throw if it was not delivered, and it is tried again later. */
  notify(change: StateChange): Promise<void>;
}

/** The extension point of {@link INotifier}. */
export const notifierPoint: IExtensionPoint<INotifier, undefined> = defineExtensionPoint({
  id: "partwise.notifier",
  version: 1,
});

/** Makes a notifier plugin. */
export function defineNotifier<Parameters, Requires extends Requirements = Record<never, never>>(
  notifier: PluginDefinition<INotifier, Parameters, Requires>,
): IPlugin<INotifier, Parameters, Requires> {
  return definePlugin({ ...notifier, point: notifierPoint });
}
