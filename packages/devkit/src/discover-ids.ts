import { createHost, type PluginSource } from "@partwise/host";

/** The ids of the plugins in these sources. No code runs, and nothing is logged. */
export async function discoverIds(plugins: readonly PluginSource[]): Promise<string[]> {
  const host = await createHost({ plugins, log() {} });
  const ids = host.list().map(({ id }) => id);

  await host.dispose();
  return ids;
}
