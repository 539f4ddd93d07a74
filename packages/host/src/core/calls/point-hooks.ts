import type { IExtensionPoint } from "@partwise/contracts/core";
import type { HookOutcome } from "../api/hooks.js";
import type { Catalog } from "../catalog/catalog.js";
import type { Catalogs } from "../catalog/requirements.js";
import type { Instances } from "../instances/instances.js";
import { checkResult } from "./check-result.js";
import { HookTarget } from "./hook-target.js";

/** What a plugin gives for a method that it lacks. */
const PASSED_OVER = Symbol("passed over");

/** The hooks of one point. */
export class PointHooks {
  readonly #point: IExtensionPoint;
  readonly #catalogs: Catalogs;
  readonly #instances: Instances;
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

  readonly pipe = async (method: string, ...args: unknown[]): Promise<unknown> => {
    for (const target of this.#current()) {
      const result = await this.#call(target, method, args, (value) => value === undefined);
      if (result !== PASSED_OVER && result !== undefined) args = [result, ...args.slice(1)];
    }
    return args[0];
  };

  readonly first = async (method: string, ...args: unknown[]): Promise<unknown> => {
    for (const target of this.#current()) {
      const result = await this.#call(target, method, args, (value) => value === undefined || value === null);
      if (result !== PASSED_OVER && result !== undefined && result !== null) return result;
    }
    return undefined;
  };

  readonly settle = async (method: string, ...args: unknown[]): Promise<HookOutcome<unknown>[]> => {
    const outcomes = this.#current().map(async (target): Promise<HookOutcome<unknown>[]> => {
      const plugin = target.plugin.id;
      try {
        const value = await this.#call(target, method, args, () => false);
        return value === PASSED_OVER ? [] : [{ plugin, status: "fulfilled", value }];
      } catch (reason) {
        return [{ plugin, status: "rejected", reason }];
      }
    });
    return (await Promise.all(outcomes)).flat();
  };

  /** The plugins that there are now. After a change, all of them start to load at once. */
  #current(): readonly HookTarget[] {
    const catalog = this.#catalogs.plugins;
    if (catalog === this.#catalog) return this.#targets;

    this.#targets = catalog
      .ordered(this.#point)
      .map(
        (provider) =>
          new HookTarget(provider.plugin, () => this.#instances.serve(this.#point, () => provider)),
      );
    this.#catalog = catalog;

    // A failure is reported when that plugin's turn comes.
    for (const target of this.#targets) target.load().catch(() => {});
    return this.#targets;
  }

  /** `isNoAnswer` tells the results that only mean "ask the next plugin", which the point's schema need not allow. */
  async #call(
    target: HookTarget,
    method: string,
    args: unknown[],
    isNoAnswer: (value: unknown) => boolean,
  ): Promise<unknown> {
    // It may have been disabled or removed while an earlier plugin was running.
    if (!target.plugin.isEnabled) return PASSED_OVER;

    const { instance, service } = target.served ?? (await target.load());
    const member: unknown = Reflect.get(service, method);
    if (typeof member !== "function" || !target.plugin.isEnabled) return PASSED_OVER;

    const result: unknown = await member.apply(service, args);
    const schema = this.#point.results?.[method];
    return schema && !isNoAnswer(result) ? checkResult(schema, result, instance.plugin, method) : result;
  }
}
