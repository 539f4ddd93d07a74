import { printable } from "@partwise/contracts";
import { createHost, type Host, type HostOptions, type LogEntry } from "@partwise/host";

/**
 * Creates a host that does not warn of these ids when it starts. They come from the user and not from the
 * application's code: an instance's is an error with its line, and a grant's plugin may be added later.
 */
export async function createConfiguredHost(
  options: HostOptions,
  absentIds: readonly string[],
): Promise<Host> {
  if (absentIds.length === 0) return createHost(options);

  const { log = logToStandardError } = options;

  return createHost({
    ...options,
    log(entry) {
      if (entry.code !== "unknown-id" || !absentIds.includes(entry.plugin)) log(entry);
    },
  });
}

/** What a host does when it is given no log. */
function logToStandardError({ plugin, level, message }: LogEntry): void {
  if (level !== "debug") process.stderr.write(`[${printable(plugin)}] ${printable(message)}\n`);
}
