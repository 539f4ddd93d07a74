import { definePlugin } from "@partwise/contracts";
import { sitePlugin } from "@site-builder/contracts";

/** A link to a Markdown file, with no scheme and no host. */
const LOCAL_LINK = /(<a href="(?!\/\/)[^":?#]*)\.md(?=["?#])/gi;

/** Points links between source files at their pages. */
export const links = definePlugin({
  id: "links",
  point: sitePlugin,
  order: { after: ["markdown"] },
  group: "standard",
  create: () => ({
    transform: async (page) => ({ ...page, body: page.body.replace(LOCAL_LINK, "$1.html") }),
  }),
});
