import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const PACKAGE = join(import.meta.dirname, "..");

const TYPES = `import type { IExtensionPoint, Json } from "@partwise/contracts";
import type { Hidden, Page } from "./model.js";
export type { Page };
export declare enum Mode { Fast = "fast", Slow = "slow" }
type Key = string & { readonly brand: unique symbol };

interface IEditor {
  /** Changes a page.
   *
   * More detail. */
  transform(page: Page, path: string): Promise<Page>;
  route?(size: number): Promise<string | undefined>;
  close(): Promise<void>;
  lines(page: Page): AsyncIterable<string>;
  filter?(pages: AsyncIterable<Page>): AsyncIterable<Page>;
  split(text: string): AsyncIterable<string>;
  count(data: Json, ...more: string[]): Promise<{ total: number; unit: "words" | "lines"; at: Date; pair: [string, boolean] }>;
  mail(name: string): Promise<string>;
  slug(title: string): Promise<string>;
  trim(text: string): Promise<string>;
  hidden(value: Hidden, onDone: (count: number) => Promise<{ ok: true }>): Promise<Hidden>;
  mode(mode: Mode, signal: AbortSignal): Promise<Mode>;
  bytes(bytes: Uint8Array, buffer: Buffer): Promise<Uint8Array>;
  lookUp(key: Key): Promise<Key>;
  same<Value>(value: Value): Promise<Value>;
  either(text: string): Promise<string>;
  either(size: number): Promise<number>;
  "on-start": ({ title }: Page) => Promise<boolean>;
}
export declare const editor: IExtensionPoint<IEditor, { readonly extensions: readonly string[]; readonly mode: Mode }>;
export declare const VERSION: string;
`;

const CODE = `const schema = (accepts, convert = (value) => value) => ({
  "~standard": { validate: (value) => (accepts(value) ? { value: convert(value) } : { issues: [{ message: "refused" }] }) },
});
export const Mode = { Fast: "fast", Slow: "slow" };
export const VERSION = "1";
export const editor = {
  id: "acme.editor",
  version: 2,
  results: {
    route: schema((value) => typeof value === "string"),
    mail: schema((value) => value.includes("@")),
    slug: schema((value) => value.startsWith("/")),
    trim: schema(() => true, (value) => value.toUpperCase()),
    split: schema((value) => value.length === 1),
  },
};
`;

const SCRIPT = "node -e \"require('fs').writeFileSync(process.env.MARKER, '')\"";

/** A folder that lasts as long as the test, with an application's contracts in `contracts`. `fields` join its package.json. */
export function folderWithContracts(files = {}, fields = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "create-plugin-")));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));

  const packageJson = {
    name: "@acme/contracts",
    version: "1.2.0",
    type: "module",
    exports: { ".": "./index.js", "./extra": "./extra.js" },
    scripts: { prepare: SCRIPT, prepack: SCRIPT, postinstall: SCRIPT },
    dependencies: { "@partwise/contracts": "workspace:^" },
    partwiseContracts: { examples: "./examples.json", addCommand: "acme add" },
    ...fields,
  };
  const all = {
    "package.json": JSON.stringify(packageJson),
    "index.d.ts": TYPES,
    "index.js": CODE,
    "model.d.ts":
      "export interface Page { title: string; tags: string[]; parent?: Page }\nexport interface Hidden { size: number }",
    "extra.d.ts":
      'export declare const pinger: import("@partwise/contracts").IExtensionPoint<{ ping(): Promise<void> }, undefined>;',
    "extra.js": 'export const pinger = { id: "acme.pinger", version: 1 };',
    "examples.json": JSON.stringify({
      "acme.editor@2": [{ method: "slug", arguments: ["A"], result: "/a" }],
    }),
    ...files,
  };

  for (const [path, content] of Object.entries(all).filter(([, content]) => content !== undefined)) {
    mkdirSync(dirname(join(cwd, "contracts", path)), { recursive: true });
    writeFileSync(join(cwd, "contracts", path), content);
  }
  return cwd;
}

/** Runs a Node program with npm offline. A script of the contracts would leave `script-ran` in the folder. */
export function runNode(cwd, ...args) {
  const env = {
    ...process.env,
    npm_config_user_agent: "",
    npm_config_offline: "true",
    NO_COLOR: "1",
    MARKER: join(cwd, "script-ran"),
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

/** Makes the plugin `mine` for a point, without installing. */
export function createFor(cwd, point, ...flags) {
  return runNode(
    cwd,
    join(PACKAGE, "bin/create-plugin.js"),
    "mine",
    "--point",
    point,
    "--no-install",
    ...flags,
  );
}
