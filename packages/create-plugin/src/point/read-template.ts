import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { pathInPackage } from "@partwise/internal/contracts-package";
import type { Project } from "../plan-project.js";
import type { ProjectFile } from "./contracts.js";

/** Any other file, such as `package.json` or `.npmrc`, could make the install run code. */
const ALLOWED = /^(?:README\.md|(?:src|test)\/[^\\:]+)$/;
const PLACEHOLDER = /\{\{(json )?(id|name|description)\}\}/g;

/** The files of an application's own template, with their placeholders filled in. Throws if it holds what it must not. */
export function readTemplate(directory: string, path: string, project: Project): ProjectFile[] {
  const folder = pathInPackage(directory, path);
  if (!statSync(folder).isDirectory()) throw new Error(`the template ${path} is not a folder`);

  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => {
      const file = join(entry.parentPath, entry.name);
      const target = relative(folder, file)
        .replaceAll(sep, "/")
        .replace(/(?<=[^./])\.template$/, "");
      if (!entry.isFile() || !ALLOWED.test(target))
        throw new Error(
          `its template has ${target}, and may only have README.md and files under src and test`,
        );

      const bytes = readFileSync(file);
      return { path: target, content: isUtf8(bytes) ? fillIn(bytes.toString(), project) : bytes };
    });
}

function fillIn(text: string, project: Project): string {
  return text.replaceAll(
    PLACEHOLDER,
    (_match, json: string | undefined, key: "id" | "name" | "description") =>
      json ? JSON.stringify(project[key]) : project[key],
  );
}
