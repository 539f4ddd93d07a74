import { definePlugin } from "@partwise/contracts";
import { sitePlugin } from "@site-builder/contracts";
import MarkdownIt from "markdown-it";

const EXTENSION = /\.md$/i;

/** Claims `.md` files and renders them. HTML in the source is escaped, and a `javascript:` link stays text. */
export const markdown = definePlugin({
  id: "markdown",
  point: sitePlugin,
  group: "standard",
  create() {
    const renderer = new MarkdownIt({ html: false });

    return {
      route: async (source) => (EXTENSION.test(source) ? source.replace(EXTENSION, ".html") : undefined),
      transform: async (page) => ({ ...page, body: renderer.render(page.body) }),
    };
  },
});
