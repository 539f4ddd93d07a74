import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { printable } from "@partwise/contracts";
import {
  addPlugin,
  type ConsentRequest,
  describePermissions,
  type InstalledPackage,
  type InstallWarning,
  installPlugins,
  removePlugin,
} from "@partwise/installer";
import { EXIT } from "../../exit-codes.js";
import { POINTS } from "../../host/points.js";
import { withHost } from "../../host/with-host.js";
import { formatJson, formatTable } from "../../terminal/format.js";
import { log, writeMessage, writeResult } from "../../terminal/output.js";
import { UsageError } from "../../usage-error.js";
import { confirm } from "./confirm.js";

/** The flags of the commands that change what is installed. */
interface InstallFlags {
  readonly format: "pretty" | "json";
  readonly config?: string;
  readonly yes?: boolean;
}

/** `partwise plugins add` */
export async function addCommand(spec: string, flags: InstallFlags): Promise<number> {
  const project = projectOf(flags);
  const builtIn = await withHost({ config: false }, async ({ host }) => host.list());
  let wasAsked = false;

  const added = await addPlugin(spec, {
    project,
    points: POINTS,
    builtIn,
    consent(request) {
      wasAsked = true;
      return askConsent(request, flags);
    },
  });

  if (!wasAsked) printWarnings(added.warnings);
  return printResult("added", [added], flags);
}

/** `partwise plugins remove` */
export async function removeCommand(nameOrId: string, flags: InstallFlags): Promise<number> {
  return printResult("removed", [await removePlugin(nameOrId, { project: projectOf(flags) })], flags);
}

/** `partwise plugins install` */
export async function installCommand(flags: InstallFlags): Promise<number> {
  return printResult("installed", await installPlugins({ project: projectOf(flags) }), flags);
}

function projectOf({ config }: InstallFlags): string {
  if (config === undefined) return ".";
  if (!existsSync(config)) throw new UsageError(`There is no config at ${config}. Check the path.`);
  return dirname(config);
}

async function askConsent(
  { name, version, permissions, previous, warnings }: ConsentRequest,
  { yes }: InstallFlags,
): Promise<boolean> {
  const heading = previous ? `asks for more than ${previous.version} did` : "asks for";
  writeMessage(`${printable(`${name}@${version} ${heading}`)}:\n${formatPermissions(permissions)}`);
  printWarnings(warnings);
  if (yes) return true;

  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new UsageError(
      `${name} needs your consent, and there is no terminal to ask on. To give it, add --yes.`,
    );
  return confirm("Its plugins will see what you scan. Add it?");
}

function printWarnings(warnings: readonly InstallWarning[]): void {
  for (const { message } of warnings) log(`warning: ${message}`);
}

function formatPermissions(byId: InstalledPackage["grants"]): string {
  const rows = Object.entries(byId).flatMap(([id, permissions]) => {
    const phrases = describePermissions(permissions);
    return (phrases.length > 0 ? phrases : ["no permissions"]).map((phrase) => [id, phrase]);
  });
  return formatTable(rows, "  ");
}

function printResult(
  action: "added" | "removed" | "installed",
  packages: readonly InstalledPackage[],
  { format }: InstallFlags,
): number {
  const lines = packages.map(({ name, version, grants }) => {
    const line = `${printable(`${action} ${name}@${version}`)}\n`;
    return action === "installed" ? line + formatPermissions(grants) : line;
  });

  if (format === "json") writeResult(formatJson({ version: 1, [action]: packages }));
  else writeResult(lines.join("") || "The lock file lists no plugins.\n");
  return EXIT.clean;
}
