import { definePlugin } from "@partwise/contracts";
import { sitePlugin } from "@site-builder/contracts";

const WORDS_A_MINUTE = 200;

/** Replaces `{{minutes}}` with the time that the page takes to read. It counts words before there are tags. */
export const readingTime = definePlugin({
  id: "reading-time",
  point: sitePlugin,
  order: { before: ["markdown"] },
  group: "standard",
  create: () => ({
    async transform(page) {
      const minutes = Math.ceil(page.body.split(/\s+/).length / WORDS_A_MINUTE);
      return { ...page, body: page.body.replaceAll("{{minutes}}", String(minutes)) };
    },
  }),
});
