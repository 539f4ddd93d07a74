import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { propertyOf } from "@partwise/internal";
import { readJson } from "@partwise/internal/read-json";
import { UsageError } from "../usage-error.js";

const FORM = "Write --point PACKAGE#EXPORT, where PACKAGE is a name, NAME@RANGE, a tarball or a folder.";
const TARBALL = /\.(?:tgz|tar|tar\.gz)(?:$|[\\/])/i;
const ADDRESS = /^[a-z][\w+.@-]+:/i;
const NAMED = /^((?:@[\w.~-]+\/)?\w[\w.~-]*)(\/[^@]+)?(?:@([\w.*~^<>=|+ -]+))?(\/[^@]+)?$/;

/** An extension point as the user named it. */
export interface PointSpec {
  /** `PACKAGE` as it was typed. */
  readonly label: string;
  /** A package in the registry, or the absolute path of a tarball or folder. */
  readonly source: { readonly name: string; readonly range: string | undefined } | { readonly path: string };
  /** Such as `"/contracts"`, or empty. */
  readonly subpath: string;
  /** Empty if the user left it out, and is to be shown the choices. */
  readonly exportName: string;
}

/** Reads `PACKAGE#EXPORT`. As with npm, a bare name is a folder if that holds a package. */
export function parsePoint(text: string): PointSpec {
  const [, label = text, exportName = ""] = /^(.*)#([^#\\/]*)$/s.exec(text) ?? [];
  const wanted = label.replace(/^file:(?!\/\/)/, "");

  // The text is not repeated, since an address may hold a password.
  if (ADDRESS.test(wanted)) throw new UsageError(`${FORM} For git or an address, download it first.`);
  if (wanted === "") throw new UsageError(`No package is named. ${FORM}`);

  const looksLocal = isAbsolute(wanted) || wanted.startsWith(".") || TARBALL.test(wanted);
  if (looksLocal || existsSync(join(wanted, "package.json")))
    return { label, exportName, ...splitPath(resolve(wanted)) };

  const [, name, before = "", range, after = ""] = NAMED.exec(wanted) ?? [];
  if (!name) throw new UsageError(`"${label}" is not a package. ${FORM}`);
  return { label, exportName, source: { name, range }, subpath: before + after };
}

/** A path may go on past the package, into one of its subpath exports. */
function splitPath(whole: string): Pick<PointSpec, "source" | "subpath"> {
  for (let path = whole; path !== dirname(path); path = dirname(path)) {
    const subpath = path === whole ? "" : `/${relative(path, whole).replaceAll(sep, "/")}`;
    const isTarball = TARBALL.test(path) && existsSync(path) && statSync(path).isFile();
    if (isTarball || folderExports(path, subpath)) return { source: { path }, subpath };
  }

  throw new UsageError(`There is no tarball or package folder at ${whole}. Check the path.`);
}

function folderExports(folder: string, subpath: string): boolean {
  const file = join(folder, "package.json");
  if (!existsSync(file)) return false;
  if (subpath === "") return true;

  try {
    const keys = Object.keys(Object(propertyOf(readJson(file), "exports")));
    return keys.some(
      (key) => key === `.${subpath}` || (key.endsWith("*") && `.${subpath}`.startsWith(key.slice(0, -1))),
    );
  } catch {
    // A broken package.json further up is not the package that was meant.
    return false;
  }
}
