/** A place where an application accepts plugins. Traits are static facts, readable without running a plugin. */
export interface IExtensionPoint<Service = unknown, Traits = unknown> {
  /** A name that no other application uses, such as `"acme.greeter"`. */
  readonly id: string;
  /** A whole number. Raise it when a change to the service would break existing plugins. */
  readonly version: number;
  /** Carries the types for inference, and is absent at run time. */
  readonly "~types"?: { readonly service: Service; readonly traits: Traits };
}

/** A service that can live in another process: every member is a method with an asynchronous result. */
export type AsyncService<Service> = {
  [Name in keyof Service]: (...args: never[]) => Promise<unknown> | AsyncIterable<unknown>;
};

/** Declares an extension point. A service with a property or a synchronous method does not compile. */
export function defineExtensionPoint<Service extends AsyncService<Service>, Traits = undefined>(point: {
  readonly id: string;
  readonly version: number;
}): IExtensionPoint<Service, Traits> {
  return { id: point.id, version: point.version };
}
