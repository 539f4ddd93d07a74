import type { IExtensionPoint } from "@partwise/contracts/core";
import type { HookOutcome } from "../api/hooks.js";
import type { Catalog } from "../catalog/catalog.js";
import type { Catalogs } from "../catalog/requirements.js";
import type { Instances } from "../instances/instances.js";
import { TimeSampler } from "../supervise/time-sampler.js";
import { callInTurn } from "./call-in-turn.js";
import { HookTarget, PASSED_OVER } from "./hook-target.js";

/** The hooks of one point. */
export class PointHooks {
  readonly #point: IExtensionPoint;
  readonly #catalogs: Catalogs;
  readonly #instances: Instances;
  readonly #samplers: Map<string, TimeSampler> = new Map();
  #catalog: Catalog | undefined;
  #targets: readonly HookTarget[] = [];

  constructor(point: IExtensionPoint, catalogs: Catalogs, instances: Instances) {
    this.#point = point;
    this.#catalogs = catalogs;
    this.#instances = instances;

    // A cycle is reported at once.
    catalogs.plugins.ordered(point);
  }

  get plugins(): string[] {
    return this.#catalogs.plugins.ordered(this.#point).map(({ plugin }) => plugin.id);
  }

  readonly pipe = (method: string, ...args: unknown[]): Promise<unknown> =>
    this.#inTurn("pipe", method, args);

  readonly first = (method: string, ...args: unknown[]): Promise<unknown> =>
    this.#inTurn("first", method, args);

  readonly settle = async (method: string, ...args: unknown[]): Promise<HookOutcome<unknown>[]> => {
    const outcomes = this.#current().map(async (target): Promise<HookOutcome<unknown>[]> => {
      const plugin = target.plugin.id;
      try {
        const value = await target.call(method, args, () => true);
        return value === PASSED_OVER ? [] : [{ plugin, status: "fulfilled", value }];
      } catch (reason) {
        return [{ plugin, status: "rejected", reason }];
      }
    });
    return (await Promise.all(outcomes)).flat();
  };

  #inTurn(mode: "pipe" | "first", method: string, args: unknown[]): Promise<unknown> {
    const sampler = this.#samplers.get(method) ?? this.#addSampler(method);
    try {
      return callInTurn(mode, this.#current(), method, args, sampler);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #addSampler(method: string): TimeSampler {
    const sampler = new TimeSampler();
    this.#samplers.set(method, sampler);
    return sampler;
  }

  /** The plugins that there are now. After a change, all of them start to load at once. */
  #current(): readonly HookTarget[] {
    const catalog = this.#catalogs.plugins;
    if (catalog === this.#catalog) return this.#targets;

    this.#targets = catalog
      .ordered(this.#point)
      .map(
        (provider) =>
          new HookTarget(provider.plugin, this.#point.results, () => this.#instances.serveWith(provider)),
      );
    this.#catalog = catalog;

    // A failure is reported when that plugin's turn comes.
    for (const target of this.#targets) target.load().catch(() => {});
    return this.#targets;
  }
}
