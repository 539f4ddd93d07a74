/** Calls `listener` at the first SIGINT or SIGTERM. A second signal ends the process at once. */
export function onStopSignal(listener: () => void): void {
  const stop = (): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    listener();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
}
