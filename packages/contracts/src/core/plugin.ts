import type { IExtensionPoint } from "./extension-point.js";
import type { Permissions } from "./permissions.js";
import type { IPluginContext } from "./plugin-context.js";
import type { Requirements } from "./requirements.js";
import type { Schema, Validator } from "./schema.js";

/** Where a plugin stands among those of its point, in hooks and in `{ many }` services. */
export interface PluginOrder {
  /** `"pre"` runs before the plugins with no stage, and `"post"` after them. */
  readonly stage?: "pre" | "post";
  /** The ids of plugins of the same stage that it must run before. One that is absent is ignored. */
  readonly before?: readonly string[];
  /** The ids of plugins of the same stage that it must run after. One that is absent is ignored. */
  readonly after?: readonly string[];
}

/** What an author writes, whatever the extension point. */
export interface PluginDefinition<Service, Parameters, Requires extends Requirements> {
  /** Lower-case letters, digits and hyphens. Users type it. */
  readonly id: string;
  /** One line for lists and help. */
  readonly description?: string;
  /** An object schema. If it has a JSON Schema form, as zod 4's do, text is converted to it and forms are built from it. */
  readonly parameters?: Validator<Parameters>;
  /** The names of the parameters that are never shown. In zod 4, `.meta({ writeOnly: true })` does the same. */
  readonly secrets?: readonly string[];
  /** The services that it needs from the application or from other plugins. */
  readonly requires?: Requires;
  /** What it needs from the machine. */
  readonly permissions?: Permissions;
  /** Its place among the plugins of its point. By default, that is the order of the application's sources. */
  readonly order?: PluginOrder;
  /** Plugins of one package with the same group share a process, and so the state of their modules. */
  readonly group?: string;
  /** Makes one instance. Keep state here, not in the module: instances share the module. */
  create(context: IPluginContext<Parameters, Requires>): Service | Promise<Service>;
}

/** A plugin. A package's default export is one of these, or a list of them. */
export interface IPlugin<
  Service = unknown,
  Parameters = unknown,
  Requires extends Requirements = Requirements,
> extends PluginDefinition<Service, Parameters, Requires> {
  /** The version of this interface that the plugin was written against. */
  readonly contract: 1;
  /** Its schema. One that has no JSON Schema form is described as any object. */
  readonly parameters?: Schema<Parameters>;
  /** The extension point that it serves. */
  readonly point: IExtensionPoint<Service>;
  /** JSON facts in the shape that the point asks for. */
  readonly traits?: unknown;
}

/** Makes a plugin for any extension point. The service, traits, parameters and services are inferred. */
export function definePlugin<
  Service,
  Traits,
  Parameters,
  Requires extends Requirements = Record<never, never>,
>(
  plugin: PluginDefinition<NoInfer<Service>, Parameters, Requires> & {
    readonly point: IExtensionPoint<Service, Traits>;
  } & (undefined extends Traits
      ? { readonly traits?: NoInfer<Traits> }
      : { readonly traits: NoInfer<Traits> }),
): IPlugin<Service, Parameters, Requires> {
  const { parameters, ...rest } = plugin;
  return { ...rest, ...(parameters && { parameters: withJsonSchema(parameters) }), contract: 1 };
}

function withJsonSchema<Output>(validator: Validator<Output>): Schema<Output> {
  const standard = validator["~standard"];
  // The property is what makes it a Schema. What is no validator at all is left for the host to explain.
  if (!standard?.validate || "jsonSchema" in standard) return validator as Schema<Output>;

  const input = (): Record<string, unknown> => ({ type: "object", additionalProperties: true });
  return {
    "~standard": { version: 1, validate: (value) => standard.validate(value), jsonSchema: { input } },
  };
}
