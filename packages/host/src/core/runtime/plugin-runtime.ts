import type { ILogger, IPlugin, IPluginContext, SchemaResult } from "@partwise/contracts/core";
import type { ParameterIssue } from "../api/plugin-error.js";
import { methodsOf } from "../services/methods-of.js";
import { mayUseLog } from "./may-use-log.js";
import type { InstanceInputs, Runtime, RuntimeInstance } from "./runtime.js";

/** Runs a plugin object in this process. */
export function pluginRuntime(plugin: Pick<IPlugin, "parameters" | "create">): Runtime {
  async function parse(value: unknown): Promise<SchemaResult<unknown>> {
    return plugin.parameters ? plugin.parameters["~standard"].validate(value) : { value };
  }

  return {
    usesLog: mayUseLog(plugin.create),

    async validate(parameters) {
      const { issues = [] } = await parse(parameters);
      return issues.map(({ message, path = [] }): ParameterIssue => {
        const keys = path.map((step) => (typeof step === "object" ? step.key : step));
        return { message, path: keys.map((key) => (typeof key === "number" ? key : String(key))) };
      });
    },

    async create(inputs) {
      const parsed = await parse(inputs.parameters);
      if (parsed.issues) throw new Error(parsed.issues.map((issue) => issue.message).join("; "));
      return createInstance(plugin, { ...inputs, parameters: parsed.value });
    },
  };
}

async function createInstance(
  plugin: Pick<IPlugin, "create">,
  inputs: InstanceInputs,
): Promise<RuntimeInstance> {
  const lifetime = new AbortController();
  const cleanUps: (() => unknown)[] = [];

  async function dispose(): Promise<void> {
    lifetime.abort();

    const failures: unknown[] = [];
    for (const cleanUp of cleanUps.splice(0).reverse()) {
      try {
        await cleanUp();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  const context: IPluginContext = {
    ...inputs,
    log: textOnly(inputs.log),
    signal: lifetime.signal,
    onDispose: (cleanUp) => void cleanUps.push(cleanUp),
  };

  try {
    const service = await plugin.create(context);
    if (typeof service !== "object" || service === null)
      throw new Error("create() returned no service object");
    return { service: methodsOf(service), dispose };
  } catch (error) {
    // The failure to create is the one worth reporting.
    await dispose().catch(() => {});
    throw error;
  }
}

/** Across a process boundary a log call gives a promise, which the plugin should never have to handle. */
function textOnly(log: ILogger): ILogger {
  const at = (level: keyof ILogger) => (message: string) => {
    Promise.resolve(log[level](String(message))).catch(() => {});
  };
  return { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error") };
}
