import { defineExtensionPoint, type IExtensionPoint } from "../core/extension-point.js";
import { definePlugin, type IPlugin, type PluginDefinition } from "../core/plugin.js";
import type { Requirements } from "../core/requirements.js";
import type { Report } from "./report.js";

/** Where a rendered report is going. */
export interface RenderOptions {
  /** Whether terminal colours are welcome. */
  readonly color: boolean;
}

/** Turns a report into text. Names and messages come from strangers: escape them for your format. */
export interface IReporter {
  /** Gives the whole text of the report. */
  render(report: Report, options: RenderOptions): Promise<string>;
}

/** The extension point of {@link IReporter}. A plugin's id is the name of its format. */
export const reporterPoint: IExtensionPoint<IReporter, undefined> = defineExtensionPoint({
  id: "partwise.reporter",
  version: 1,
});

/** Makes a reporter plugin. */
export function defineReporter<Parameters, Requires extends Requirements = Record<never, never>>(
  reporter: PluginDefinition<IReporter, Parameters, Requires>,
): IPlugin<IReporter, Parameters, Requires> {
  return definePlugin({ ...reporter, point: reporterPoint });
}
