/** Where a plugin's code runs: in the caller, in a child process, or in a child process under bubblewrap. */
export type Isolation = "inline" | "process" | "sandbox";
