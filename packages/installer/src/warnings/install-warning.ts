/** Something that the user should know about a package, though it can be installed. */
export interface InstallWarning {
  /** The kind of warning, for programs to check. */
  readonly code: "needs-install-script" | "replaces-built-in" | "newer-than-before";
  /** What it is about: plugin ids for `"replaces-built-in"`, and otherwise packages, as `NAME@VERSION`. */
  readonly subjects: readonly string[];
  /** The cause and the next step. It may hold control characters. */
  readonly message: string;
}
