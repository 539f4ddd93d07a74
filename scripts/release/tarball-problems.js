import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { parseTarGzip } from "nanotar";
import { publint } from "publint";
import { formatMessage } from "publint/utils";

/** These count for a library, which has a `main`. A plugin is an ES module only, since the host imports it. */
const COMMONJS_RESOLUTIONS = ["node10", "node16-cjs"];

/** The comment that esbuild puts above each module that it copies from another package. */
const BUNDLED_MODULE = /^\/\/ \S*node_modules\/((?:@[^/\s]+\/)?[^/\s]+)\//gm;

/** What should stop a packed package from being published, one sentence each. */
export async function tarballProblems(bytes) {
  const tarball = new Uint8Array(bytes);
  const entries = await parseTarGzip(tarball);
  const files = new Map(entries.map(({ name, text }) => [name.replace(/^package\//, ""), text]));

  return [
    ...manifestProblems(JSON.parse(files.get("package.json"))),
    ...fileProblems(files),
    ...linkProblems(files.get("README.md") ?? ""),
    ...noticeProblems(files),
    ...(await publintProblems(tarball)),
    ...(await typeProblems(tarball, "main" in JSON.parse(files.get("package.json")))),
  ];
}

function manifestProblems(manifest) {
  const rules = {
    '"description"': manifest.description,
    '"license"': manifest.license,
    '"engines.node"': manifest.engines?.node,
    '"files"': manifest.files,
    '"exports"': manifest.exports,
    '"publishConfig": { "access": "public" }': manifest.publishConfig?.access === "public",
  };

  return Object.keys(rules)
    .filter((field) => !rules[field])
    .map((field) => `package.json needs ${field}`);
}

function fileProblems(files) {
  const missing = ["LICENSE", "README.md"].filter((name) => !files.has(name));
  const nested = [...files.keys()].filter((name) => name.endsWith(".tgz"));

  return [
    ...missing.map((name) => `${name} is missing`),
    ...nested.map((name) => `${name} is a packed package: leave it out of "files"`),
  ];
}

function linkProblems(readme) {
  return [...readme.matchAll(/\]\((\.\.\/[^)]*)\)/g)].map(
    ([, target]) => `README.md links to ${target}, which is dead on npm: name the page in plain text`,
  );
}

function noticeProblems(files) {
  const textOf = (pattern) =>
    [...files].flatMap(([name, text]) => (pattern.test(name) ? text : [])).join("\n");
  const noticeLines = textOf(/THIRD-PARTY-NOTICES\.txt$/).split("\n");
  const bundled = new Set([...textOf(/\.[cm]?js$/).matchAll(BUNDLED_MODULE)].map(([, name]) => name));

  return [...bundled]
    .filter((name) => !noticeLines.some((line) => line.startsWith(`${name} `)))
    .map((name) => `${name} is bundled, but no THIRD-PARTY-NOTICES.txt names it`);
}

async function publintProblems(tarball) {
  const { messages, pkg } = await publint({ pack: { tarball: tarball.buffer }, level: "warning" });

  return messages.map((message) => `publint: ${formatMessage(message, pkg, { color: false })}`);
}

async function typeProblems(tarball, hasCommonJs) {
  const analysis = await checkPackage(createPackageFromTarballData(tarball));

  // A command has no types. Of a library that lacks the ones it names, publint tells.
  if (!analysis.types) return [];

  return analysis.problems
    .filter(({ resolutionKind }) => hasCommonJs || !COMMONJS_RESOLUTIONS.includes(resolutionKind))
    .map(({ kind, entrypoint, fileName }) => `attw: ${kind} in ${entrypoint ?? fileName}`);
}
