/** Makes the command one process of a scan's pool. It holds the flags that say which plugins there are, as JSON. */
export const SCAN_PROCESS_VARIABLE = "PARTWISE_SCAN_PROCESS";
