/** A file for the new project. Its path is relative, with forward slashes. */
export interface ProjectFile {
  readonly path: string;
  readonly content: Uint8Array | string;
}

/** The code of one method of the new plugin, and of its test. */
export interface MethodStub {
  readonly name: string;
  /** The first paragraph of the application's comment on it. */
  readonly summary: string;
  readonly isOptional: boolean;
  /** The method with its comment, as members of an object are written. */
  readonly code: string;
  readonly test: string;
}

/** What the templates need to know of another application's extension point. */
export interface Contracts {
  /** The package's name. */
  readonly name: string;
  /** What to write for it in `package.json`. */
  readonly specifier: string;
  /** Whether it came as a tarball or a folder, and so is copied into `vendor`. */
  readonly isVendored: boolean;
  /** What the plugin imports it as: the name, with a subpath or without. */
  readonly module: string;
  readonly exportName: string;
  /** What the plugin's source calls the point. */
  readonly localName: string;
  readonly point: { readonly id: string; readonly version: number };
  /** The application's command that installs a plugin. */
  readonly addCommand: string | undefined;
  readonly hasExamples: boolean;
  /** The code of the traits, if the point needs any. */
  readonly traits: string | undefined;
  readonly methods: readonly MethodStub[];
  readonly tests: readonly string[];
  /** The import lines of the plugin's source, and of its test. */
  readonly imports: { readonly source: readonly string[]; readonly test: readonly string[] };
  /** Files to write last: the package's tarball, and the application's own template. */
  readonly files: readonly ProjectFile[];
}
