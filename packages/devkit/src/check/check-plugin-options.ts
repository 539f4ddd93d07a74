/** The options of {@link checkPlugin}. */
export interface CheckPluginOptions {
  /** Files and folders to scan beside the sample text. The default is the package's `test/fixtures`. */
  readonly fixtures?: readonly string[] | undefined;
  /** By plugin id. */
  readonly parameters?: Readonly<Record<string, Readonly<Record<string, unknown>>>> | undefined;
}
