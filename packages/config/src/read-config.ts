import * as z from "zod/mini";
import type { Config, ConfigInstance, ConfigOptions, KeySchemas, NoKeys } from "./config.js";
import { IssueList } from "./issue-list.js";
import { checkInstances } from "./model/check-instances.js";
import { type Draft, draftOf } from "./model/draft.js";
import { explainIssue } from "./model/explain-issue.js";
import { fitTree } from "./model/fit-tree.js";
import { modelOf } from "./model/model.js";
import { readGrants } from "./model/read-grants.js";
import { SchemaView } from "./model/schema-view.js";
import { readTree } from "./read/read-tree.js";
import { dataOf, memberOf } from "./tree.js";

/** A config whose issues are still being gathered. */
interface Reading<Sections extends KeySchemas, Keys extends KeySchemas> {
  readonly draft: Draft;
  readonly issues: IssueList;
  /** Gives the config with these instances, or throws all of its issues. */
  finish(instances: readonly ConfigInstance[]): Config<Sections, Keys>;
}

/**
 * Reads a config and checks its structure, without looking for its plugins. Parameters stay as they were
 * written. Throws a `ConfigError` with all that is wrong.
 */
export async function readConfig<Sections extends KeySchemas = NoKeys, Keys extends KeySchemas = NoKeys>(
  file: string,
  options: ConfigOptions<Sections, Keys> = {},
): Promise<Config<Sections, Keys>> {
  const { draft, finish } = await startReading(file, options);
  return finish(draft.instances.map(({ instance }) => instance));
}

/** Reads as much of a config as can be read. */
export async function startReading<Sections extends KeySchemas, Keys extends KeySchemas>(
  file: string,
  options: ConfigOptions<Sections, Keys>,
): Promise<Reading<Sections, Keys>> {
  const issues = new IssueList(file);
  const model = modelOf(options);
  const wanted = new SchemaView(z.toJSONSchema(model, { io: "input", unrepresentable: "any" }));
  const root = fitTree(await readTree(file, options, issues), wanted, [], issues);

  const version = memberOf(root, "version");
  if (version && Number(dataOf(version)) > 1) {
    const message =
      "the config has a newer format version than 1, which this application reads. Update the application";
    new IssueList(file).fail(message, version.line);
  }

  const parsed = await z.safeParseAsync(model, dataOf(root));
  for (const issue of parsed.error?.issues ?? []) explainIssue(issue, root, issues);

  const draft = draftOf(root, file);
  checkInstances(draft.instances, issues);
  const grants = readGrants(draft, issues);

  function finish(instances: readonly ConfigInstance[]): Config<Sections, Keys> {
    issues.throwIfAny();

    const { $schema, plugins: written, ...rest } = parsed.data ?? {};
    const plugins = instances.map((instance, index) => ({ ...Object(written)[index], ...instance }));
    const sources = draft.sources.map(({ source }) => source);
    // The application's own schemas have passed the rest, but their types were lost in building the model.
    return { ...rest, version: 1, sources, grants, plugins } as unknown as Config<Sections, Keys>;
  }

  return { draft, issues, finish };
}
