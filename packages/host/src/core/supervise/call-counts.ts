/** The running totals of one plugin. They outlast its instances, crashes and reloads. */
export interface CallCounts {
  calls: number;
  failures: number;
  time: number;
}
