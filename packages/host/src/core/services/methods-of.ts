/** A service, reduced to its methods. */
export type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The methods of an object, its class's included, bound to it. */
export function methodsOf(service: object): Methods {
  const methods: Methods = {};

  for (let owner = service; owner && !isObjectPrototype(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value !== "function" || name === "constructor" || Object.hasOwn(methods, name)) continue;
      methods[name] = value.bind(service);
    }
  }
  return methods;
}

/** Whether this is `Object.prototype`, of this realm or of another. */
export function isObjectPrototype(object: object): boolean {
  return Object.getPrototypeOf(object) === null && Object.hasOwn(object, "isPrototypeOf");
}
