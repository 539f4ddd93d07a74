import { posix } from "node:path";
import { type Hooks, PluginError } from "@partwise/host";
import type { ISitePlugin, PageLink } from "@site-builder/contracts";
import { decodeText } from "./decode-text.js";
import { type FolderEntry, readSources } from "./read-sources.js";
import { SiteError } from "./site-error.js";

/** The files of a site, and the errors of the plugins that could not add theirs. */
interface Site {
  readonly files: FolderEntry[];
  readonly failures: unknown[];
}

/** Builds a site in memory, so that a page that fails leaves the output folder as it was. */
export async function buildSite(hooks: Hooks<ISitePlugin>, folder: string): Promise<Site> {
  const site: Site = { files: [], failures: [] };
  const pages: PageLink[] = [];

  for await (const source of readSources(folder)) {
    const page = await buildPage(hooks, source).catch((error: unknown) => {
      throw error instanceof PluginError ? new SiteError(`${source.path}: ${error.message}`) : error;
    });

    site.files.push(page ?? source);
    if (page) pages.push({ path: page.path, title: page.title });
  }
  if (pages.length === 0) throw new SiteError(`${folder} holds no page. Add a file that ends in .md.`);

  for (const outcome of await hooks.settle("finish", pages)) {
    if (outcome.status === "rejected") site.failures.push(outcome.reason);
    else site.files.push(...outcome.value.map(({ path, text }) => ({ path, content: Buffer.from(text) })));
  }
  return site;
}

async function buildPage(
  hooks: Hooks<ISitePlugin>,
  source: FolderEntry,
): Promise<(FolderEntry & PageLink) | undefined> {
  const path = await hooks.first("route", source.path);
  if (path === undefined) return undefined;

  const draft = { title: posix.parse(source.path).name, body: decodeText(source) };
  const { title, body } = await hooks.pipe("transform", draft, path);
  return { path, title, content: Buffer.from(body) };
}
