import type { IPlugin } from "@partwise/contracts";
import { createHost, type Host, type Isolation, type PluginOptions, type PluginSource } from "@partwise/host";
import { DevkitError } from "../devkit-error.js";
import { discoverIds } from "../discover-ids.js";

/** A plugin object, the folder of a built package, or several of these. */
export type Plugins = PluginSource | readonly PluginSource[];

/** How the plugins under test are run. */
export interface TestHostOptions {
  /** The default is `"inline"`. Other levels need a built package. */
  readonly isolation?: Isolation | undefined;
  /** Plugin objects that serve what those under test require. They always run inline. */
  readonly provide?: readonly IPlugin[] | undefined;
  /** Sends the values of the plugins under test as if between processes, though they run inline. */
  readonly serialize?: boolean | undefined;
  /** Opens a debugger on the process of each built plugin under test. It makes `"process"` the default isolation. */
  readonly inspect?: PluginOptions["inspect"];
}

/** Makes a host that holds just these plugins, and throws if any cannot be run as asked. */
export async function createTestHost(
  plugins: Plugins,
  { inspect, isolation = inspect ? "process" : "inline", provide = [], serialize }: TestHostOptions,
  byId: Readonly<Record<string, PluginOptions>>,
): Promise<Host> {
  const sources = [plugins].flat();
  const objects = sources.filter((source) => typeof source === "object" && "create" in source);
  if (inspect && (objects[0] || isolation === "inline")) {
    throw new DevkitError(
      '"inspect" needs a built package at isolation "process". An inline plugin runs in the test itself, so debug the test.',
    );
  }
  if (objects[0] && isolation !== "inline") {
    throw new DevkitError(
      `"${objects[0].id}" is a plugin object, so it cannot run at isolation "${isolation}". ` +
        'Build it and pass its package\'s folder, such as ".". Objects that only support it go under "provide".',
    );
  }

  // The host's own `serialize` covers packages. An object needs it by id, which leaves out the provided ones.
  const wanted = new Map(Object.entries(byId));
  for (const { id } of objects) wanted.set(id, { ...wanted.get(id), serialize });

  if (inspect) {
    for (const id of await discoverIds(sources)) wanted.set(id, { ...wanted.get(id), inspect });
  }

  // An unknown id is thrown below, so the host need not warn of it too.
  const all = [...sources, ...provide];
  const ids = await discoverIds(all);
  const perPlugin = Object.fromEntries([...wanted].filter(([id]) => ids.includes(id)));

  const host = await createHost({ plugins: all, isolation, serialize, perPlugin });
  const [problem] = host.problems();
  const unknownId = Object.keys(byId).find((id) => !ids.includes(id));
  if (!problem && unknownId === undefined) return host;

  await host.dispose();
  throw problem ?? new DevkitError(`No plugin has the id "${unknownId}". Use one of: ${ids.join(", ")}.`);
}
