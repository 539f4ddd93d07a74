import { scryptSync } from "node:crypto";
import { compositeScannerPoint, extractorPoint, scannerPoint } from "@partwise/contracts";
import { parseSelector } from "@partwise/internal";
import type { Plan } from "./messages.js";
import type { QueueEngine } from "./queue-options.js";

type Profile = Plan["plugins"];

/** The plugins that decide what a scan with these scanners finds. */
export function pluginProfile(
  { host, maskWith, parameters = {} }: QueueEngine,
  use: readonly string[],
): Profile {
  const ids = [maskWith, ...use].map((selector) => parseSelector(selector).id);
  const scanners = [...host.list(scannerPoint), ...host.list(compositeScannerPoint)];

  return [...host.list(extractorPoint), ...scanners.filter(({ id }) => ids.includes(id))]
    .map(({ id, version }) => ({ id, version, parameters: digest(id, parameters[id]) }))
    .sort((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id)));
}

/** Says how a worker's plugins differ from a scan's. An empty list means that they do not. */
export function profileDifferences(scan: Profile, worker: Profile): string[] {
  const ids = new Set([...scan, ...worker].map(({ id }) => id));

  return [...ids].flatMap((id) => {
    const values = (profile: Profile, key: "version" | "parameters"): string =>
      profile.flatMap((plugin) => (plugin.id === id ? [plugin[key]] : [])).join(" and ");
    const [wanted, actual] = [values(scan, "version"), values(worker, "version")];

    if (wanted !== actual)
      return [`"${id}" is ${wanted || "absent"} in the scan and ${actual || "absent"} on the worker`];
    return values(scan, "parameters") === values(worker, "parameters")
      ? []
      : [`"${id}" has other parameters`];
  });
}

/** A parameter may be a password, so the hash is a slow one. */
function digest(id: string, parameters: unknown): string {
  if (parameters === undefined) return "";
  return scryptSync(JSON.stringify(parameters, sortKeys), `partwise:${id}`, 16).toString("hex");
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
