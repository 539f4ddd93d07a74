/** A difference between what is installed and what the lock file pins. */
export interface FileProblem {
  /** With `"not-verified"`, there was nothing to compare the package with, so it may be intact. */
  readonly code: "file-changed" | "file-missing" | "file-added" | "not-verified";
  /** The name of the package that was added. */
  readonly installed: string;
  /** The name of the package that has the problem: the added one, or one of its dependencies. */
  readonly package: string;
  /** The file's absolute path. It is the package's folder if no single file can be named. */
  readonly file: string;
  /** What is wrong, with the package and the file. It may hold control characters. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
}
