import type { IExtensionPoint, Validator } from "@partwise/contracts/core";
import type { ServedInstance } from "../instances/instances.js";
import { alsoIterable } from "../services/also-iterable.js";
import { methodsOf } from "../services/methods-of.js";
import type { Supervisor } from "../supervise/supervisor.js";
import { checkResult } from "./check-result.js";

/** What `await`, JSON and test libraries look for on any object. */
const PROBES = /^(?:[^a-z]|(?:then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|length|inspect)$)/;

const NO_RESULTS = {};

/** So that the same instance always gives the same object. */
const exposed = new WeakMap<object, WeakMap<object, object>>();

/** A service as the application gets it: results are checked, and asking for a method that it lacks is logged. */
export function exposeService(
  { instance, service }: ServedInstance,
  { results = NO_RESULTS }: IExtensionPoint,
): object {
  const views = exposed.get(service) ?? new WeakMap<object, object>();
  const view = views.get(results) ?? createView(service, instance.plugin, results);

  exposed.set(service, views.set(results, view));
  return view;
}

function createView(
  service: object,
  plugin: Supervisor,
  results: NonNullable<IExtensionPoint["results"]>,
): object {
  const schemas = new Map<PropertyKey, Validator | undefined>(Object.entries(results));
  const reported = new Set<string>();

  // It stays `undefined`, so that `service.optional?.()` works. The `in` operator asks without a warning.
  function reportMissing(name: PropertyKey): undefined {
    if (typeof name !== "string" || PROBES.test(name) || reported.has(name)) return;

    reported.add(name);
    const methods = Object.keys(methodsOf(service)).join(", ") || "none";
    plugin.log("warn", `it has no method "${name}". Its methods are: ${methods}.`);
  }

  return new Proxy(service, {
    get(_, name) {
      const member: unknown = Reflect.get(service, name);
      if (typeof member !== "function") return member === undefined ? reportMissing(name) : member;

      // A class's method may use private fields, which a proxy does not have.
      const schema = schemas.get(name);
      if (!schema)
        return Object.hasOwn(service, name) || name in Object.prototype ? member : member.bind(service);

      return (...args: unknown[]) =>
        alsoIterable(
          Promise.resolve(member.apply(service, args)).then((value) =>
            checkResult(schema, value, plugin, String(name)),
          ),
        );
    },
  });
}
