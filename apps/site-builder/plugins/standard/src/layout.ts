import { definePlugin } from "@partwise/contracts";
import { sitePlugin } from "@site-builder/contracts";
import { htmlDocument } from "./html-document.js";

/** Puts each page into a whole document, once the other plugins have finished with its body. */
export const layout = definePlugin({
  id: "layout",
  point: sitePlugin,
  order: { stage: "post" },
  group: "standard",
  create: () => ({ transform: async (page, path) => ({ ...page, body: htmlDocument(page, path) }) }),
});
