import { escapeHtml, type Page } from "@site-builder/contracts";

/** A whole HTML document for the page at this path. */
export function htmlDocument({ title, body }: Page, path: string): string {
  const root = "../".repeat(path.split("/").length - 1);

  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escapeHtml(title)}</title>
<nav><a href="${root}contents.html">Contents</a></nav>
<h1>${escapeHtml(title)}</h1>
${body}`;
}
