import type { IExtensionPoint, IPlugin, Permissions } from "@partwise/contracts";
import type { Host } from "@partwise/host";
import { DevkitError } from "../devkit-error.js";
import { createTestHost, type TestHostOptions } from "./create-test-host.js";

/** One plugin of a built package. */
export interface BuiltPlugin<Service> {
  /** The package's folder. */
  readonly package: string;
  /** The extension point that the plugin serves. */
  readonly point: IExtensionPoint<Service>;
  /** The plugin's id. */
  readonly id: string;
}

/** The options of {@link createService}. */
export interface ServiceOptions extends TestHostOptions {
  /** The plugin's parameters. */
  readonly parameters?: Readonly<Record<string, unknown>> | undefined;
  /** What an isolated plugin may have of the permissions that it asks for. The default is none. */
  readonly grants?: Permissions | undefined;
}

const hosts = new WeakMap<object, Host>();

/** Makes an instance of a plugin of any kind through the real host, and gives its service. */
export async function createService<Service>(
  plugin: IPlugin<Service> | BuiltPlugin<Service>,
  options: ServiceOptions = {},
): Promise<Service> {
  const source = "package" in plugin ? plugin.package : plugin;
  const host = await createTestHost(source, options, { [plugin.id]: { grants: options.grants } });

  try {
    const { service } = await host.create(plugin.point, plugin.id, { parameters: options.parameters });
    hosts.set(Object(service), host);
    return service;
  } catch (error) {
    await host.dispose();
    throw error;
  }
}

/** Runs the clean-up of a service from {@link createService} and of those it requires, and stops its process. */
export async function disposeService(service: object): Promise<void> {
  const host = hosts.get(service);
  if (!host) throw new DevkitError("This is not a service. Pass what createService() gave, once awaited.");

  await host.dispose();
}
