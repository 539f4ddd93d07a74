const CODES: readonly string[] = ["crashed", "timeout", "out-of-memory", "protocol-violation"];

/** Whether a `PluginError` code means that the plugin's process was lost, with every other call in it. */
export function isProcessFailure(code: string): boolean {
  return CODES.includes(code);
}
