import { contents } from "./contents.js";
import { frontMatter } from "./front-matter.js";
import { layout } from "./layout.js";
import { links } from "./links.js";
import { markdown } from "./markdown.js";
import { readingTime } from "./reading-time.js";

export default [contents, frontMatter, layout, links, markdown, readingTime];
