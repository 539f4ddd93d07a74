/** The exit codes of every command except `check`, which uses Nagios exit codes. */
export const EXIT = { clean: 0, findings: 1, usage: 2, incomplete: 3 } as const;
