import { defineExtensionPoint } from "@partwise/contracts";
import * as z from "zod";

/** A page on its way from source text to HTML. */
export interface Page {
  /** Plain text, not yet escaped. */
  readonly title: string;
  /** The source text at first, and the whole document at the end. */
  readonly body: string;
}

/** A finished page, and where it lies in the site. */
export interface PageLink {
  readonly path: string;
  readonly title: string;
}

/** A file for the application to write. Plugins never touch the disk, so they need no permission. */
export interface SiteFile {
  readonly path: string;
  readonly text: string;
}

/** A plugin has only the methods that it needs. Paths are relative, with `/` between their parts. */
export interface ISitePlugin {
  /** Claims a source file as a page, and gives its path in the site. A file that none claims is copied. */
  route?(source: string): Promise<string | undefined>;
  /** Changes a page, or gives nothing to keep it. */
  transform?(page: Page, path: string): Promise<Page | undefined>;
  /** Gives further files, once every page is known. */
  finish?(pages: readonly PageLink[]): Promise<readonly SiteFile[]>;
}

const sitePath = z
  .string()
  .refine(
    (path) => path.split("/").every((part) => /^[^.\\\p{Cc}][^\\\p{Cc}]*$/u.test(part)),
    "must be a path inside the site, with no part that starts with a dot",
  );

/** The one extension point of site-builder. */
export const sitePlugin = defineExtensionPoint<ISitePlugin>({
  id: "site-builder.plugin",
  version: 1,
  results: {
    route: sitePath,
    transform: z.object({ title: z.string(), body: z.string() }),
    finish: z.array(z.object({ path: sitePath, text: z.string() })),
  },
});
