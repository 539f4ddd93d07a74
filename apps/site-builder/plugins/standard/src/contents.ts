import { definePlugin } from "@partwise/contracts";
import { escapeHtml, type PageLink, sitePlugin } from "@site-builder/contracts";
import { htmlDocument } from "./html-document.js";

const PATH = "contents.html";

/** Adds a page that lists the others, unless the site has its own. */
export const contents = definePlugin({
  id: "contents",
  point: sitePlugin,
  group: "standard",
  create: () => ({
    async finish(pages) {
      if (pages.some(({ path }) => path === PATH)) return [];

      const body = `<ul>\n${pages.map(listItem).join("")}</ul>\n`;
      return [{ path: PATH, text: htmlDocument({ title: "Contents", body }, PATH) }];
    },
  }),
});

function listItem({ path, title }: PageLink): string {
  const address = path.split("/").map(encodeURIComponent).join("/");
  return `<li><a href="${address}">${escapeHtml(title)}</a></li>\n`;
}
