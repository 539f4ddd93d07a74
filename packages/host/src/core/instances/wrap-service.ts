import { propertyOf } from "@partwise/internal";
import type { ModuleSource } from "../api/host-options.js";
import { PluginError } from "../api/plugin-error.js";
import { DISPOSED } from "../policy/host-failure.js";
import { alsoIterable } from "../services/also-iterable.js";
import { runIn } from "../services/caller-context.js";
import { methodsOf } from "../services/methods-of.js";
import type { ManagedInstance } from "./managed-instance.js";

const wrapped = new WeakMap<ManagedInstance, Promise<unknown>>();

/**
 * The service that the application's `wrap` makes of a plain module. An asynchronous `wrap` may hold objects that
 * live in the module's process, so it runs again whenever that process has been replaced.
 */
export function wrapService(instance: ManagedInstance, wrap: ModuleSource["wrap"]): Promise<unknown> {
  const service = wrapped.get(instance) ?? buildService(instance, wrap);
  wrapped.set(instance, service);
  service.catch(() => wrapped.delete(instance));
  return service;
}

async function buildService(instance: ManagedInstance, wrap: ModuleSource["wrap"]): Promise<unknown> {
  // Only the application knows what its plain module exports.
  const build = (): unknown => runIn(instance.context, () => wrap(instance.service as never));

  let builtFor = instance.ready;
  let built = build();
  if (typeof propertyOf(built, "then") !== "function") return built;

  async function call(name: string, args: unknown[]): Promise<unknown> {
    if (instance.isDisposed) throw new PluginError(instance.plugin.id, "call", DISPOSED);

    const live = instance.ready ?? (await instance.start());
    if (live !== builtFor) [builtFor, built] = [live, build()];

    const service = Object(await built);
    return service[name](...args);
  }

  const names = Object.keys(methodsOf(Object(await built)));
  return Object.fromEntries(
    names.map((name) => [name, (...args: unknown[]) => alsoIterable(call(name, args))]),
  );
}
