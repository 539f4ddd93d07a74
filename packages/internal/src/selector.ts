/** Splits `"id"` or `"id@range"`, the two ways to name a plugin. */
export function parseSelector(selector: string): { readonly id: string; readonly range: string | undefined } {
  const [id = "", range] = selector.split("@");
  return { id, range };
}
