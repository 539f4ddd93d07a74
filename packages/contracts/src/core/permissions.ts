/** What a plugin asks for. An isolated plugin gets only what it asks for and the application grants. */
export interface Permissions {
  /** Files and folders to read. A relative path starts at the application's working directory. */
  readonly read?: readonly string[];
  /** Files and folders to read and write. */
  readonly write?: readonly string[];
  /** Whether it opens network connections. */
  readonly network?: boolean;
  /** The names of the environment variables that it reads. */
  readonly env?: readonly string[];
  /** Whether it starts other programs. */
  readonly childProcesses?: boolean;
  /** Whether it loads native addons. */
  readonly nativeAddons?: boolean;
}
