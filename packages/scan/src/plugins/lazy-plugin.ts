import { type IExtensionPoint, matchesMediaType } from "@partwise/contracts";
import type { Host, Instance } from "@partwise/host";
import { parseSelector } from "@partwise/internal";
import type { Traits } from "./check-plugin-data.js";

/** A plugin in a scan. It is loaded when the first part needs it. */
export class LazyPlugin<Service> {
  readonly id: string;
  readonly traits: Traits;
  /** Set once the plugin is loaded, so that frequent callers can skip an `await`. */
  service: Service | undefined;

  readonly #create: () => Promise<Instance<Service>>;
  #instance: Promise<Instance<Service>> | undefined;

  constructor(
    host: Host,
    point: IExtensionPoint<Service>,
    selector: string,
    traits: Traits,
    parameters?: Readonly<Record<string, unknown>>,
  ) {
    this.id = parseSelector(selector).id;
    this.traits = traits;
    this.#create = () => host.create(point, selector, { parameters });
  }

  /** A plugin that accepts `text/*` gets all text, whatever its media type. */
  accepts(mediaType: string, isText: boolean): boolean {
    const { accepts } = this.traits;
    return matchesMediaType(mediaType, accepts) || (isText && accepts.includes("text/*"));
  }

  async load(): Promise<Service> {
    this.#instance ??= this.#create();
    this.service = (await this.#instance).service;
    return this.service;
  }

  async dispose(): Promise<void> {
    const instance = await this.#instance?.catch(() => undefined);
    await instance?.dispose();
  }
}
