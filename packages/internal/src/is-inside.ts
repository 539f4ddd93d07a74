import { isAbsolute, relative, sep } from "node:path";

/** Whether `path` is `folder` or lies under it. Both must be absolute and normalised. */
export function isInside(folder: string, path: string): boolean {
  // A plain prefix settles most cases, and is much faster than `relative`.
  if (path.startsWith(folder + sep)) return true;

  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}
