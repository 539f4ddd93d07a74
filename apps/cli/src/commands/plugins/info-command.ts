import { printable } from "@partwise/contracts";
import type { PluginInfo } from "@partwise/host";
import { EXIT } from "../../exit-codes.js";
import { withHost } from "../../host/with-host.js";
import { formatJson, formatTable } from "../../terminal/format.js";
import { formatParameters } from "../../terminal/format-parameters.js";
import { writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { type PluginsFlags, pluginJson } from "./list-command.js";

/** `partwise plugins info` */
export function infoCommand(name: string, flags: PluginsFlags): Promise<number> {
  return withHost(
    flags,
    async ({ host }) => {
      const plugins = host.list().filter((plugin) => plugin.id === name || plugin.package === name);
      if (plugins.length === 0) {
        const broken = host.problems().map((problem) => problem.message);
        throw new UsageError(`There is no plugin "${name}". See "partwise plugins list".`, ...broken);
      }

      const json = { version: 1, plugins: plugins.map(pluginJson), problems: [] };
      writeResult(flags.format === "json" ? formatJson(json) : plugins.map(formatPlugin).join("\n"));
      return EXIT.clean;
    },
    { validate: false },
  );
}

function formatPlugin(plugin: PluginInfo): string {
  const { accepts }: { accepts?: unknown } = Object(plugin.traits);
  const requires = Object.values(plugin.requires).map(({ point, count }) => `${point.id} (${count})`);
  const permissions = Object.entries(plugin.permissions).flatMap(([kind, value]) => {
    if (Array.isArray(value)) return value.map((item) => `${kind} ${item}`);
    return value ? [kind] : [];
  });

  const facts = [
    ["Package", `${plugin.package}@${plugin.version}`],
    ["Extension point", `${plugin.point.id}, version ${plugin.point.version}`],
    ["Runs", plugin.isolation],
    ["Accepts", Array.isArray(accepts) ? accepts.join(", ") : ""],
    ["Requires", requires.join(", ")],
    ["Permissions", permissions.join(", ") || "none"],
    ["Not granted", plugin.withheld.join(", ")],
    ["Shadowed by", plugin.shadowedBy ?? ""],
  ].filter(([, value]) => value !== "");

  const title = printable(plugin.description ? `${plugin.id}: ${plugin.description}` : plugin.id);
  return `${title}\n${formatTable(facts, "  ")}\nParameters:\n${formatParameters(plugin.parameters)}`;
}
