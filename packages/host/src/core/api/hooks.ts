/** A service's method, whether or not it is optional. One that gives a stream cannot be a hook. */
export type HookMethod<Service, Name extends keyof Service> = Extract<
  Service[Name],
  (...args: never[]) => Promise<unknown>
>;

/** How one plugin's call ended in {@link Hooks.settle}. */
export type HookOutcome<Value> =
  | { readonly plugin: string; readonly status: "fulfilled"; readonly value: Value }
  | { readonly plugin: string; readonly status: "rejected"; readonly reason: unknown };

/** Calls every enabled plugin of a point, in order. A plugin that lacks the method is passed over. */
export interface Hooks<Service> {
  /** The ids of the plugins, in their present order. */
  readonly plugins: readonly string[];
  /** Calls them in turn. Each result is the next one's first argument, and `undefined` keeps it. */
  pipe<Name extends keyof Service & string>(
    method: Name,
    ...args: Exclude<Awaited<ReturnType<HookMethod<Service, Name>>>, void> extends Parameters<
      HookMethod<Service, Name>
    >[0]
      ? Parameters<HookMethod<Service, Name>>
      : never
  ): Promise<Parameters<HookMethod<Service, Name>>[0]>;
  /** Calls them in turn, until one gives a result that is neither `undefined` nor `null`. */
  first<Name extends keyof Service & string>(
    method: Name,
    ...args: Parameters<HookMethod<Service, Name>>
  ): Promise<NonNullable<Awaited<ReturnType<HookMethod<Service, Name>>>> | undefined>;
  /** Calls them all at once, and gives each outcome in order. One failure does not stop the others. */
  settle<Name extends keyof Service & string>(
    method: Name,
    ...args: Parameters<HookMethod<Service, Name>>
  ): Promise<HookOutcome<Awaited<ReturnType<HookMethod<Service, Name>>>>[]>;
}
