import type { IPlugin } from "@partwise/contracts";
import { createHost, type Host, type HostOptions, type Isolation, type PluginSource } from "@partwise/host";
import { DevkitError } from "../devkit-error.js";

/** A plugin object, the folder of a built package, or several of these. */
export type Plugins = PluginSource | readonly PluginSource[];

/** How the plugins under test are run. */
export interface TestHostOptions {
  /** The default is `"inline"`. Other levels need a built package. */
  readonly isolation?: Isolation | undefined;
  /** Plugin objects that serve what those under test require. They always run inline. */
  readonly provide?: readonly IPlugin[] | undefined;
}

/** Makes a host that holds just these plugins, and throws if any cannot be run as asked. */
export async function createTestHost(
  plugins: Plugins,
  { isolation = "inline", provide = [] }: TestHostOptions,
  perPlugin: HostOptions["perPlugin"],
): Promise<Host> {
  const sources = [plugins].flat();
  const object = sources.find((source) => typeof source === "object" && "create" in source);
  if (object && isolation !== "inline") {
    throw new DevkitError(
      `"${object.id}" is a plugin object, so it cannot run at isolation "${isolation}". ` +
        'Build it and pass its package\'s folder, such as ".". Objects that only support it go under "provide".',
    );
  }

  const host = await createHost({ plugins: [...sources, ...provide], isolation, perPlugin });
  const [problem] = host.problems();
  const ids = host.list().map(({ id }) => id);
  const unknownId = Object.keys(perPlugin ?? {}).find((id) => !ids.includes(id));
  if (!problem && unknownId === undefined) return host;

  await host.dispose();
  throw problem ?? new DevkitError(`No plugin has the id "${unknownId}". Use one of: ${ids.join(", ")}.`);
}
