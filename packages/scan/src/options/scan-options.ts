import type { IPartProvider } from "@partwise/contracts";

/** Content to scan that does not come from a file. */
export interface NamedContent {
  /** The name that starts the path of each finding and problem. */
  readonly name: string;
  /** The text, bytes or stream of bytes to scan. */
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>;
}

/** A file as `listFiles` gives it. It is scanned whatever the ignore rules say. */
export interface FileInput {
  /** The path to report, starting from the path that was given, with forward slashes. */
  readonly name: string;
  /** The absolute path, as bytes if it is not valid UTF-8. */
  readonly location: string | Uint8Array;
}

/** Files to read from a Git repository instead of the work tree. */
export interface GitInput {
  /** Whether to scan the changes in the index, or every version of every file on all branches and tags. */
  readonly git: "staged" | "history";
  /** A folder or file in a repository; the default is the whole repository of the working directory. */
  readonly path?: string | undefined;
}

/** What can be scanned: the path of a file or a folder, content, Git's data, or a composite of the caller's own. */
export type ScanInput = string | FileInput | NamedContent | GitInput | IPartProvider;

/** Findings to leave out. A finding must fit each list that is given. */
export interface Allowance {
  /** Rule names, as in the `rule` of a finding. */
  readonly rules?: readonly string[] | undefined;
  /** Patterns as in `.gitignore`, relative to the working directory; a container counts as a folder. */
  readonly paths?: readonly string[] | undefined;
  /** Whole matched values, each as it is or as `sha256:` and its hash in hexadecimal. */
  readonly values?: readonly string[] | undefined;
}

/** One instance of a scanner. Name an id twice to run it with two sets of parameters. */
export interface ScannerChoice {
  /** The id of a scanner or a composite scanner. */
  readonly id: string;
  /** The parameters to create this instance with. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
}

/** Limits on how far one input is unpacked. Anything past a limit is reported as a problem. */
export interface ScanLimits {
  /** How deeply containers may be nested; the default is 32. */
  readonly depth?: number | undefined;
  /** The most members at all depths together; the default is 1,000,000. */
  readonly members?: number | undefined;
  /** The most bytes of members at one depth; the default is the larger of 2 GiB and 100 times the input's size. */
  readonly expandedBytes?: number | undefined;
}

/** Lets a scan of files use more processes. The report is the same for any number. */
export interface PoolOptions {
  /** The most processes scanning at once, this one included; by default one per core, or half that with isolated plugins. */
  readonly jobs?: number | undefined;
  /** The command for a program that creates the same host as yours and passes it to `serveScan`. */
  readonly command: {
    /** The executable to run, without a shell. */
    readonly file: string;
    /** The arguments of the executable. */
    readonly args: readonly string[];
    /** Variables to add to this process's environment for the program. */
    readonly env?: Readonly<Record<string, string>>;
  };
  /** Milliseconds that a process may be stuck before it is replaced; the default is 30,000. */
  readonly timeout?: number | undefined;
  /** Sends plain files to the pool too, for when you do not trust a scanner that runs inline. */
  readonly keepsMainFree?: boolean | undefined;
}

/** How far a scan has come. */
export interface Progress {
  /** How many inputs have been scanned so far. */
  readonly inputs: number;
  /** The total size of the parts of those inputs, members included. */
  readonly bytes: number;
  /** How many findings those inputs have. */
  readonly findings: number;
  /** The input that is being read. */
  readonly current: string;
}

/** The options of `scan` and `listParts`. */
export interface ScanOptions {
  /** The scanners and composite scanners to run; the default is all that the host has. */
  readonly use?: readonly (string | ScannerChoice)[] | undefined;
  /** Whether to apply `.gitignore` and `.partwiseignore` and skip `.git`; the default is true. */
  readonly ignore?: boolean | undefined;
  /** Findings to leave out of the report and count in `summary.suppressed`. */
  readonly allow?: readonly Allowance[] | undefined;
  /** The id of a scanner to run on the result's names and messages, so that secrets in them are masked. */
  readonly maskWith?: string | undefined;
  /** Lets `scan` use more processes; without it, and in `listParts`, this process reads every file. */
  readonly pool?: PoolOptions | undefined;
  /** Limits on how far each input is unpacked. */
  readonly limits?: ScanLimits | undefined;
  /** The folder that relative paths start from; the default is the working directory. */
  readonly cwd?: string | undefined;
  /** Stops the scan, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Receives the progress of the scan, up to about 100 times a second. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}
