import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isInside } from "@partwise/internal";
import { ancestors, packageOf, readPackageJson } from "./package-folder.js";

const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-party-notices)([.-][\w-]+)?(\.(md|txt))?$/i;
const CODE_FILE = /\.([cm]?[jt]s|json)$/;

/** The licence notices of the packages that hold these files, and the legal comments that were in them. */
export function collectNotices(files: Iterable<string>, comments: Iterable<string>): string {
  const notices = new Set<string>();
  const fileByFolder = new Map([...files].map((file) => [dirname(file), file]));

  for (const [folder, file] of fileByFolder) {
    const root = packageOf(file);
    const { name = "The application", version = "", license } = readPackageJson(root);
    const title = `${name} ${version}`.trim() + (typeof license === "string" ? ` (${license})` : "");

    // A prebuilt package keeps the notices of its bundled libraries beside its code.
    const texts = ancestors(folder)
      .filter((one) => isInside(root, one))
      .flatMap(noticesIn);
    for (const text of texts) notices.add(`${title}\n\n${text}`);
    if (texts.length === 0 && license) notices.add(title);
  }

  return [...[...notices].sort(), ...[...new Set(comments)].sort()].join(`\n\n${"-".repeat(72)}\n\n`);
}

function noticesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name) && !CODE_FILE.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), "utf8").trim());
}
