/** The form in which keys are compared, so that `maxSize`, `max-size` and `MAX_SIZE` are one key. */
export function foldKey(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, "");
}
