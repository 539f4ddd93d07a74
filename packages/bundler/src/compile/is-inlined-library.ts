/**
 * Whether a position in a prebuilt file is inside a bundled library. esbuild starts each module with a comment that
 * holds its path.
 */
export function isInlinedLibrary(code: string, position: number): boolean {
  const headings = code.slice(0, position).match(/^\/\/ \S+\.[cm]?[jt]sx?$/gm);
  return headings?.at(-1)?.includes("node_modules/") ?? false;
}
