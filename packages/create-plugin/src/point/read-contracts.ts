import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printable } from "@partwise/contracts";
import { messageOf } from "@partwise/internal";
import {
  type ExamplesByPoint,
  readContractsField,
  readPublishedExamples,
} from "@partwise/internal/contracts-package";
import { locateSdk } from "../locate-sdk.js";
import type { Project } from "../plan-project.js";
import { UsageError } from "../usage-error.js";
import { chooseStubs } from "./choose-stubs.js";
import { loadCompiler, missingTools } from "./compiler.js";
import type { Contracts, ProjectFile } from "./contracts.js";
import { findPoint } from "./find-point.js";
import { importsFor, localName } from "./imports.js";
import { type InstalledContracts, installContracts } from "./install-contracts.js";
import type { PointSpec } from "./parse-point.js";
import { readTemplate } from "./read-template.js";
import type { Staging } from "./run-npm.js";
import { createProbe } from "./run-probe.js";

/** What an application publishes for plugin authors, besides its code. */
interface Extras {
  readonly addCommand: string | undefined;
  readonly examples: ExamplesByPoint;
  readonly template: readonly ProjectFile[];
}

/** Fetches an application's package into a temporary folder, and works out a plugin for one of its points. */
export async function readContracts(
  spec: PointSpec,
  project: Project,
  signal: AbortSignal,
): Promise<Contracts> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "create-plugin-point-")));

  try {
    return await readIn({ folder, label: spec.label, signal }, spec, project);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function readIn(staging: Staging, spec: PointSpec, project: Project): Promise<Contracts> {
  const installed = await installContracts(spec, locateSdk(project), missingTools(), staging);
  const { name, specifier, tarball } = installed;
  if (name === project.name)
    throw new UsageError(
      `The plugin cannot have the name of its contracts, ${name}. Give another with --name.`,
    );

  const compiler = loadCompiler(staging.folder);
  const point = findPoint(spec, installed, compiler);
  const extras = readExtras(installed, point.exportName, project);

  const probe = createProbe(point, staging);
  const { id, version } = await probe([]);
  const examples = extras.examples[`${id}@${version}`] ?? [];
  const { methods, traits } = await chooseStubs(point, examples, compiler, probe);

  // The tests of our stubs would not hold for the application's own source.
  const hasOwnSource = extras.template.some(({ path }) => path === "src/index.ts");
  const tests = hasOwnSource ? [] : methods.map(({ test }) => test);
  const source = `definePlugin(${localName(point)}, ${traits}, {\n${methods.map(({ code }) => code).join("\n")}\n});`;

  return {
    name,
    specifier,
    isVendored: tarball !== undefined,
    module: point.module,
    exportName: point.exportName,
    localName: localName(point),
    point: { id: printable(id), version },
    addCommand: extras.addCommand && printable(extras.addCommand),
    hasExamples: examples.length > 0,
    traits,
    methods,
    tests,
    imports: { source: importsFor(source, point), test: importsFor(tests.join("\n"), point) },
    files: [...(tarball ? [tarball] : []), ...extras.template],
  };
}

function readExtras({ name, directory }: InstalledContracts, exportName: string, project: Project): Extras {
  try {
    const { addCommand, templates } = readContractsField(directory);
    const path = templates?.[exportName];
    const template = path === undefined ? [] : readTemplate(directory, path, project);

    return { addCommand, template, examples: readPublishedExamples(directory) };
  } catch (error) {
    throw new UsageError(
      `${name} cannot be used: ${messageOf(error)}. Tell its author, or name another version.`,
    );
  }
}
