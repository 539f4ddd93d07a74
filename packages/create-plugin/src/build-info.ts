/** Versions and built-in plugins, recorded when this command was built. */
export interface BuildInfo {
  readonly version: string;
  /** The version of each SDK package, by name. */
  readonly sdk: Readonly<Record<string, string>>;
  /** The range of each outside package that a new project uses, by name. */
  readonly tools: Readonly<Record<string, string>>;
  /** The plugins that come with the `partwise` command. */
  readonly builtIn: readonly { readonly id: string; readonly point: string }[];
}

declare const BUILD_INFO: BuildInfo;

/** The values for this build, which tsup.config.ts fills in. */
export const buildInfo: BuildInfo = BUILD_INFO;
