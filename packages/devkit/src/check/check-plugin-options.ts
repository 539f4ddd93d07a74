/** The options of {@link checkPlugin}. */
export interface CheckPluginOptions {
  /** Files and folders to scan beside the sample text. The default is the package's `test/fixtures`. */
  readonly fixtures?: readonly string[] | undefined;
  /** A file of example calls for another application's extension point. It replaces those that dependencies publish. */
  readonly examples?: string | undefined;
  /** By plugin id. */
  readonly parameters?: Readonly<Record<string, Readonly<Record<string, unknown>>>> | undefined;
}
