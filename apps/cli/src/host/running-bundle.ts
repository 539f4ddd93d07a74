import type { PluginInfo } from "@partwise/host";

/** The part of a bundle's metadata that the command uses. */
interface Bundle {
  readonly packages: readonly { readonly directory: string }[];
}

const bundle: Bundle | undefined = Reflect.get(globalThis, Symbol.for("partwise.bundle"));

/** Whether the command runs from a file that `partwise bundle` made. */
export const IS_BUNDLED = bundle !== undefined;

/** Whether a plugin is inside that file. */
export function isEmbedded(plugin: PluginInfo): boolean {
  return bundle?.packages.some(({ directory }) => directory === plugin.directory) ?? false;
}
