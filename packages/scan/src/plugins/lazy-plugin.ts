import { type IExtensionPoint, matchesMediaType } from "@partwise/contracts";
import type { Host, Instance } from "@partwise/host";
import { parseSelector } from "@partwise/internal";
import type { Traits } from "./check-plugin-data.js";

/** A plugin that takes part in a scan. It is loaded when the first part for it turns up. */
export class LazyPlugin<Service> {
  readonly id: string;
  readonly traits: Traits;
  /** Set once it is loaded, so that the busy path need not wait for a promise. */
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

  /** Text of any type is also for those who accept `text/*`. */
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
