import type { Permissions } from "@partwise/contracts";
import type { Isolation, PackageSource } from "@partwise/host";
import type * as z from "zod/mini";

/** Zod schemas by key, from `zod` or `zod/mini`. */
export type KeySchemas = z.core.$ZodShape;

/** No keys of the application's own. */
export type NoKeys = Record<never, never>;

/** The values that some {@link KeySchemas} give. */
export type KeyValues<Keys extends KeySchemas> = { readonly [Key in keyof Keys]: z.output<Keys[Key]> };

/** What an application adds to the model. */
export interface ConfigOptions<
  Sections extends KeySchemas = KeySchemas,
  Keys extends KeySchemas = KeySchemas,
> {
  /** Its own top-level keys. Use strict objects, so that misspellings are caught. */
  readonly sections?: Sections | undefined;
  /** Its own keys of a plugin instance. */
  readonly instanceKeys?: Keys | undefined;
  /** Where references to variables are looked up. The default is `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}

/** The limits for all plugins, or for one. */
export interface ConfigLimits {
  /** Where plugin code runs. */
  readonly isolation?: Isolation | undefined;
  /** In seconds, as the file has it. The host counts in milliseconds, and `openConfig` converts. */
  readonly timeout?: number | undefined;
  /** In mebibytes. */
  readonly memoryLimit?: number | undefined;
}

/** One configured use of a plugin. Its paths are absolute. */
export type ConfigInstance<Keys extends KeySchemas = NoKeys> = ConfigLimits &
  KeyValues<Keys> & {
    /** The plugin's id, or `"id@range"`. */
    readonly type: string;
    /** The plugin's id alone. */
    readonly id: string;
    /** Tells this instance from others. */
    readonly name?: string | undefined;
    /** The folder of the plugin's package, if the instance names one. */
    readonly package?: string | undefined;
    /** The plugin's own parameters. */
    readonly parameters: Readonly<Record<string, unknown>>;
    /** The most that the plugin may have of the permissions it asks for. */
    readonly grants?: Permissions | undefined;
  };

/** What a config file says, whatever its format. Its paths are absolute. */
export type Config<Sections extends KeySchemas = NoKeys, Keys extends KeySchemas = NoKeys> = ConfigLimits &
  KeyValues<Sections> & {
    /** The version of the config format. */
    readonly version: 1;
    /** Those of `sources`, then each instance's `package`. */
    readonly sources: readonly PackageSource[];
    /** By plugin id. They need no instance. */
    readonly grants: Readonly<Record<string, Permissions>>;
    /** The plugin instances, in the file's order. */
    readonly plugins: readonly ConfigInstance<Keys>[];
  };
