import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";
import type { PartTraits } from "./media-type.js";
import type { IPartProvider } from "./part.js";
import type { Match } from "./scanner.js";

/** A match in one of an input's parts. */
export interface CompositeMatch extends Match {
  /** The path of the part that it is about. The default is the input itself. */
  readonly path?: readonly string[];
}

/** Looks at all the parts of one input together. Its `accepts` picks the inputs, by their outermost type. */
export interface ICompositeScanner {
  /** `input` gives the input itself and then all that is inside, as often as you ask. */
  scan(input: IPartProvider): AsyncIterable<CompositeMatch>;
}

/** The extension point of {@link ICompositeScanner}. */
export const compositeScannerPoint: IExtensionPoint<ICompositeScanner, PartTraits> = defineExtensionPoint({
  id: "partwise.composite-scanner",
  version: 1,
});

/** Makes a composite scanner plugin. */
export function defineCompositeScanner<Parameters, Requires extends Requirements = Record<never, never>>(
  scanner: PluginDefinition<ICompositeScanner, Parameters, Requires> & PartTraits,
): IPlugin<ICompositeScanner, Parameters, Requires> {
  const { accepts, formats, ...plugin } = scanner;
  return definePlugin({ ...plugin, point: compositeScannerPoint, traits: { accepts, formats } });
}
