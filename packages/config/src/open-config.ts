import type { IExtensionPoint } from "@partwise/contracts";
import {
  createHost,
  type Host,
  type HostOptions,
  type PluginError,
  type PluginInfo,
  type PluginSource,
} from "@partwise/host";
import type { Config, ConfigOptions, KeySchemas, NoKeys } from "./config.js";
import type { IssueList } from "./issue-list.js";
import type { Draft } from "./model/draft.js";
import { bindInstance } from "./plugins/bind-instance.js";
import { checkParameters } from "./plugins/check-parameters.js";
import { createConfiguredHost } from "./plugins/create-configured-host.js";
import { perPluginOf } from "./plugins/per-plugin.js";
import { startReading } from "./read-config.js";

/** The options of {@link openConfig}. */
export interface OpenConfigOptions<Sections extends KeySchemas, Keys extends KeySchemas>
  extends ConfigOptions<Sections, Keys> {
  /** The extension points at which an instance's plugin is looked for, in this order. */
  readonly points: readonly IExtensionPoint[];
  /** Makes the host's first options from the config's sources: add your own plugins, adapters or log here. */
  readonly discover?: ((sources: readonly PluginSource[]) => HostOptions) | undefined;
  /** Changes the host's options last, after the config's have been applied. */
  readonly adjust?: ((options: HostOptions, found: readonly PluginInfo[]) => HostOptions) | undefined;
  /** Parameters by plugin id that win over the file's, and what to call their origin in messages. */
  readonly overrides?:
    | { readonly origin: string; readonly parameters: Readonly<Record<string, unknown>> }
    | undefined;
  /** With `false`, no plugin's code runs, and parameters go unchecked. */
  readonly validate?: boolean | undefined;
}

/** A checked config, and a host that is set up by it. The caller disposes the host. */
export interface OpenedConfig<Sections extends KeySchemas = NoKeys, Keys extends KeySchemas = NoKeys> {
  /** The config, with parameters converted to fit each plugin's schema. */
  readonly config: Config<Sections, Keys>;
  /** A host with the config's plugins, limits and grants. */
  readonly host: Host;
  /** The configured plugins that failed to load, so that their parameters went unchecked. */
  readonly failures: readonly PluginError[];
}

/** Reads a config, finds its plugins and checks their parameters. Throws a `ConfigError` with all that is wrong. */
export async function openConfig<Sections extends KeySchemas = NoKeys, Keys extends KeySchemas = NoKeys>(
  file: string,
  options: OpenConfigOptions<Sections, Keys>,
): Promise<OpenedConfig<Sections, Keys>> {
  const { points, overrides, validate = true } = options;
  const { draft, issues, finish } = await startReading(file, options);

  // A host needs parameters when it is created, but converting them needs the manifests. So it is created twice.
  const sources = draft.sources.map(({ source }) => source);
  const base = options.discover?.(sources) ?? { plugins: sources };
  const discovery = await createHost({ ...base, log() {} });
  const found = discovery.list();
  const overridden = new Map(Object.entries(overrides?.parameters ?? {}));
  const bound = draft.instances.map((one) =>
    bindInstance(one, overridden.get(one.instance.id), discovery, points, issues),
  );
  checkSources(draft, discovery, issues);
  await discovery.dispose();

  const instances = bound.map(({ instance }) => instance);
  const { isolation = base.isolation, memoryLimit = base.memoryLimit, timeout } = draft.limits;
  const configured = {
    ...base,
    isolation,
    memoryLimit,
    timeout: timeout === undefined ? base.timeout : timeout * 1000,
    perPlugin: perPluginOf(instances, draft.grants, base.perPlugin),
  };

  const named = [...[...instances, ...draft.grants].map(({ id }) => id), ...overridden.keys()];
  const absentIds = named.filter((id) => !found.some((plugin) => plugin.id === id));

  const host = await createConfiguredHost(options.adjust?.(configured, found) ?? configured, absentIds);
  try {
    const failures = validate ? await checkParameters(bound, host, overrides?.origin, issues) : [];
    return { config: finish(instances), host, failures };
  } catch (error) {
    await host.dispose();
    throw error;
  }
}

function checkSources({ sources }: Draft, host: Host, issues: IssueList): void {
  const absent = host.problems().filter(({ code }) => code === "package-not-found");

  for (const { kind, location, line, path } of sources) {
    if (!absent.some(({ plugin }) => plugin === location)) continue;

    const hint = kind === "plugin file" ? "Name a .js, .mjs or .cjs file" : "Check the path, or install it";
    const message = `"${path.join(".")}": there is no ${kind} at ${issues.mask(location)}. ${hint}`;
    issues.add(message, line, path);
  }
}
