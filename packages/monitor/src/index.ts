/**
 * Runs check plugins on a schedule, and keeps their state and history. Start at `startMonitor`.
 *
 * @packageDocumentation
 */

export type * from "./monitor.js";
export { MonitorError, type MonitorErrorCode } from "./monitor-error.js";
export type * from "./service.js";
export { startMonitor } from "./start-monitor.js";
