import type { IExtensionPoint } from "@partwise/contracts/core";

/** Lets plugins for one version of an extension point serve another. Make one with {@link defineAdapter}. */
export interface Adapter {
  /** The point that the plugins were written for. */
  readonly from: IExtensionPoint;
  /** The point that they are made to serve. */
  readonly to: IExtensionPoint;
  /** Makes a service of `to` from a service of `from`. */
  adapt(service: unknown): unknown;
  /** Does the same for traits. */
  adaptTraits?(traits: unknown): unknown;
}

/** Makes an adapter. Adapters chain, so one from 1 to 2 and one from 2 to 3 also serve 3 with 1. */
export function defineAdapter<OldService, OldTraits, Service, Traits>(adapter: {
  readonly from: IExtensionPoint<OldService, OldTraits>;
  readonly to: IExtensionPoint<Service, Traits>;
  adapt(service: NoInfer<OldService>): NoInfer<Service>;
  /** Needed only if the traits changed shape. */
  adaptTraits?(traits: NoInfer<OldTraits>): NoInfer<Traits>;
}): Adapter {
  return adapter;
}
