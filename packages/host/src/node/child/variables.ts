/** The value of `PLUGIN_PROCESS_VARIABLE` for a process that several plugins share. */
export const SHARED_PROCESS = "shared";

/** The variables from which Node takes its default locale. */
export const LOCALE_VARIABLES: readonly string[] = ["LC_ALL", "LC_MESSAGES", "LANG"];
