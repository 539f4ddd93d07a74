/** A service's method, whether or not it is optional. */
export type HookMethod<Service, Name extends keyof Service> = Extract<
  Service[Name],
  (...args: never[]) => unknown
>;

/** The names of the methods that can be hooks: all but those that give a stream. */
export type HookName<Service> = keyof Service &
  string &
  {
    [Name in keyof Service]-?: ReturnType<HookMethod<Service, Name>> extends Promise<unknown> ? Name : never;
  }[keyof Service];

/** The names of the methods whose result can be their own first argument. */
export type PipeName<Service> = HookName<Service> &
  {
    [Name in keyof Service]-?: Parameters<HookMethod<Service, Name>> extends []
      ? never
      : Exclude<Awaited<ReturnType<HookMethod<Service, Name>>>, void> extends Parameters<
            HookMethod<Service, Name>
          >[0]
        ? Name
        : never;
  }[keyof Service];

/** How one plugin's call ended in {@link Hooks.settle}. */
export type HookOutcome<Value> =
  | { readonly plugin: string; readonly status: "fulfilled"; readonly value: Value }
  | { readonly plugin: string; readonly status: "rejected"; readonly reason: unknown };

/** Calls every enabled plugin of a point, in order. A plugin that lacks the method is passed over. */
export interface Hooks<Service> {
  /** The ids of the plugins, in their present order. */
  readonly plugins: readonly string[];
  /** Calls them in turn. Each result is the next one's first argument, and `undefined` keeps it. */
  pipe<Name extends PipeName<Service>>(
    method: Name,
    ...args: Parameters<HookMethod<Service, Name>>
  ): Promise<Parameters<HookMethod<Service, Name>>[0]>;
  /** Calls them in turn, until one gives a result that is neither `undefined` nor `null`. */
  first<Name extends HookName<Service>>(
    method: Name,
    ...args: Parameters<HookMethod<Service, Name>>
  ): Promise<NonNullable<Awaited<ReturnType<HookMethod<Service, Name>>>> | undefined>;
  /** Calls them all at once, and gives each outcome in order. One failure does not stop the others. */
  settle<Name extends HookName<Service>>(
    method: Name,
    ...args: Parameters<HookMethod<Service, Name>>
  ): Promise<HookOutcome<Awaited<ReturnType<HookMethod<Service, Name>>>>[]>;
}
