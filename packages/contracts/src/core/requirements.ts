import type { IExtensionPoint } from "./extension-point.js";

/** The services that a plugin needs, by name: exactly one, one if there is any, or all that there are. */
export type Requirements = {
  readonly [name: string]:
    | IExtensionPoint
    | { readonly optional: IExtensionPoint }
    | { readonly many: IExtensionPoint };
};

/** What a plugin receives for one of its {@link Requirements}. */
export type RequiredService<Requirement> = Requirement extends {
  readonly many: IExtensionPoint<infer Service>;
}
  ? readonly Service[]
  : Requirement extends { readonly optional: IExtensionPoint<infer Service> }
    ? Service | undefined
    : Requirement extends IExtensionPoint<infer Service>
      ? Service
      : never;
