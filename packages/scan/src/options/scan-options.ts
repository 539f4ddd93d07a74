import type { IPartProvider } from "@partwise/contracts";

/** Content that is in no file, under the name that findings will carry. */
export interface NamedContent {
  readonly name: string;
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
}

/** A file as `listFiles` gives it. It is scanned whatever the ignore rules say. */
export interface FileInput {
  /** As it was reached from the argument, with forward slashes. */
  readonly name: string;
  /** Its absolute path. It is bytes where a name is not valid UTF-8. */
  readonly location: string | Uint8Array;
}

/** What Git holds: the changes in its index, or every version of every file on all branches and tags. */
export interface GitInput {
  readonly git: "staged" | "history";
  /** A folder or a file in a repository. The default is the whole repository of the working directory. */
  readonly path?: string | undefined;
}

/** What can be scanned: the path of a file or a folder, content, Git's data, or a composite of the caller's own. */
export type ScanInput = string | FileInput | NamedContent | GitInput | IPartProvider;

/** Findings to leave out. A finding must fit each list that is given. */
export interface Allowance {
  readonly rules?: readonly string[] | undefined;
  /** Patterns as in `.gitignore`, from the working directory. A container counts as a folder. */
  readonly paths?: readonly string[] | undefined;
  /** Whole matched values, each as it is or as `sha256:` and its hash in hexadecimal. */
  readonly values?: readonly string[] | undefined;
}

/** One instance of a scanner. Name an id twice to run it with two sets of parameters. */
export interface ScannerChoice {
  readonly id: string;
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
}

/** Bounds on what one input may unfold to. Whatever is past them is reported as a problem. */
export interface ScanLimits {
  /** Containers inside containers. The default is 32. */
  readonly depth?: number | undefined;
  /** Members, at all depths. The default is 1,000,000. */
  readonly members?: number | undefined;
  /** Bytes of members at any one depth. The default is 2 GiB, or 100 times the input's size if that is more. */
  readonly expandedBytes?: number | undefined;
}

/** Lets a scan of files use more processes. The report is the same for any number. */
export interface PoolOptions {
  /** The most processes that scan at once, this one included. The default is one for each core, or for every two with isolated plugins. */
  readonly jobs?: number | undefined;
  /** Starts a program that makes the same host as yours, and passes it to `serveScan`. */
  readonly command: {
    readonly file: string;
    readonly args: readonly string[];
    readonly env?: Readonly<Record<string, string>>;
  };
  /** Milliseconds that a process may be stuck before it is replaced. The default is 30,000. */
  readonly timeout?: number | undefined;
  /** Keeps even plain files from this process. Set it if you do not trust a scanner that runs inline. */
  readonly keepsMainFree?: boolean | undefined;
}

/** How far a scan has come. */
export interface Progress {
  readonly inputs: number;
  readonly bytes: number;
  readonly findings: number;
  /** The input that is being read. */
  readonly current: string;
}

/** The options of `scan` and `listParts`. */
export interface ScanOptions {
  /** The scanners and composite scanners to run. The default is all that the host has. */
  readonly use?: readonly (string | ScannerChoice)[] | undefined;
  /** Whether to honour `.gitignore` and `.partwiseignore`, and leave out `.git`. The default is true. */
  readonly ignore?: boolean | undefined;
  /** What it leaves out is counted in the summary, as is what `partwise:ignore` does. */
  readonly allow?: readonly Allowance[] | undefined;
  /** A scanner to run over the result's own names and messages, so that a secret in one is masked. */
  readonly maskWith?: string | undefined;
  /** Without it, everything runs in this process. `listParts` does not use it. */
  readonly pool?: PoolOptions | undefined;
  readonly limits?: ScanLimits | undefined;
  /** Where relative paths start. The default is the working directory. */
  readonly cwd?: string | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Called some dozens of times a second. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}
