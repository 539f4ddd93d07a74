import type { Validator } from "./schema.js";

/** A place where an application accepts plugins. Traits are static facts, readable without running a plugin. */
export interface IExtensionPoint<Service = unknown, Traits = unknown> {
  /** A name that no other application uses, such as `"acme.greeter"`. */
  readonly id: string;
  /** A whole number. Raise it when a change to the service would break existing plugins. */
  readonly version: number;
  /** The schema of each method's result, where the point gives one. */
  readonly results?: Readonly<Record<string, Validator | undefined>>;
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
  /** By method, a schema for its result or for each item of its stream. The application gets the schema's output. */
  readonly results?: {
    readonly [Name in keyof Service]?: Service[Name] extends
      | ((...args: never[]) => Promise<infer Result> | AsyncIterable<infer Result>)
      | undefined
      ? Validator<Result>
      : never;
  };
}): IExtensionPoint<Service, Traits> {
  const { id, version, results } = point;
  return results ? { id, version, results } : { id, version };
}
