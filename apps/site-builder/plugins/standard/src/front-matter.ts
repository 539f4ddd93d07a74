import { definePlugin } from "@partwise/contracts";
import { sitePlugin } from "@site-builder/contracts";

const BLOCK = /^---\n((?:.*\n)*?)---(?:\n|$)/;
const TITLE = /^title:[ \t]*(["']?)(\S.*?)\1[ \t]*$/m;

/** Removes the block between two `---` lines at the top of a page, and takes the title from it. */
export const frontMatter = definePlugin({
  id: "front-matter",
  point: sitePlugin,
  order: { stage: "pre" },
  group: "standard",
  create: () => ({
    async transform({ title, body }) {
      const [block, fields = ""] = BLOCK.exec(body) ?? [];
      if (!block) return undefined;

      return { title: TITLE.exec(fields)?.[2] ?? title, body: body.slice(block.length) };
    },
  }),
});
