import type { PluginInfo } from "@partwise/host";
import { EXIT } from "../../exit-codes.js";
import { type HostFlags, isBuiltIn } from "../../host/host-options.js";
import { POINTS } from "../../host/points.js";
import { isEmbedded } from "../../host/running-bundle.js";
import { withHost } from "../../host/with-host.js";
import { formatJson, formatProblems, formatTable, pluginProblem } from "../../terminal/format.js";
import { writeResult } from "../../terminal/output.js";

/** The flags that the `plugins` commands share. */
export interface PluginsFlags extends HostFlags {
  readonly format: "pretty" | "json";
}

/** `partwise plugins list` */
export function listCommand(flags: PluginsFlags): Promise<number> {
  return withHost(
    flags,
    async ({ host }) => {
      const plugins = host.list();
      const problems = host.problems(POINTS).map(pluginProblem);

      if (flags.format === "json") {
        writeResult(formatJson({ version: 1, plugins: plugins.map(pluginJson), problems }));
      } else {
        const heading = ["ID", "KIND", "PACKAGE", "FROM", "RUNS", "DESCRIPTION"];
        writeResult(formatTable([heading, ...plugins.map(row)]) + formatProblems(problems));
      }
      return EXIT.clean;
    },
    { validate: false },
  );
}

/** Describes a plugin for the JSON output of the `plugins` commands. */
export function pluginJson(plugin: PluginInfo): Record<string, unknown> {
  const { id, version, point, description, isolation, shadowedBy } = plugin;
  const { parameters, traits, requires, permissions, withheld } = plugin;
  return {
    id,
    package: plugin.package,
    version,
    point: point.id,
    pointVersion: point.version,
    description,
    builtIn: isBuiltIn(plugin),
    embedded: isEmbedded(plugin),
    isolation,
    shadowedBy,
    parameters,
    traits,
    requires,
    permissions,
    withheld,
  };
}

function row(plugin: PluginInfo): string[] {
  const note = plugin.shadowedBy
    ? `(not used: ${plugin.shadowedBy} has this id)`
    : (plugin.description ?? "");
  return [
    plugin.id,
    plugin.point.id.replace("partwise.", ""),
    `${plugin.package}@${plugin.version}`,
    originOf(plugin),
    plugin.isolation,
    note,
  ];
}

function originOf(plugin: PluginInfo): string {
  if (isEmbedded(plugin)) return isBuiltIn(plugin) ? "embedded, built in" : "embedded, added";
  return isBuiltIn(plugin) ? "built in" : "outside";
}
