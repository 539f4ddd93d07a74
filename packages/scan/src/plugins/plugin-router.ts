import {
  compositeScannerPoint,
  extractorPoint,
  type ICompositeScanner,
  type IExtensionPoint,
  type IExtractor,
  type IScanner,
  type Problem,
  scannerPoint,
} from "@partwise/contracts";
import { type Host, PluginError, type PluginInfo } from "@partwise/host";
import { parseSelector } from "@partwise/internal";
import { Detector } from "../detect/detector.js";
import { KNOWN_CONTAINERS } from "../detect/known-containers.js";
import type { ScannerChoice } from "../options/scan-options.js";
import { problemFrom } from "../report/problem-from.js";
import { checkTraits } from "./check-plugin-data.js";
import { LazyPlugin } from "./lazy-plugin.js";

/** The plugins for one kind of part. */
export interface Route {
  readonly containers: readonly LazyPlugin<IExtractor>[];
  readonly decoders: readonly LazyPlugin<IExtractor>[];
  readonly fallbacks: readonly LazyPlugin<IExtractor>[];
  readonly scanners: readonly LazyPlugin<IScanner>[];
}

/** The plugins of one scan, and which of them get which parts. */
export class PluginRouter {
  readonly detector: Detector;
  readonly composites: LazyPlugin<ICompositeScanner>[] = [];
  /** Problems with plugins that cannot be used. */
  readonly problems: Problem[];
  /** Whether any of the plugins runs in another process, and so has to be waited for. */
  hasIsolated = false;

  readonly #host: Host;
  readonly #scanners: LazyPlugin<IScanner>[] = [];
  readonly #extractors: LazyPlugin<IExtractor>[] = [];
  readonly #routes = { text: new Map<string, Route>(), binary: new Map<string, Route>() };

  constructor(host: Host, use: readonly (string | ScannerChoice)[] | undefined) {
    this.#host = host;
    this.problems = host
      .problems([extractorPoint, scannerPoint, compositeScannerPoint])
      .map((error) => problemFrom(error, [], error.plugin));

    for (const info of host.list(extractorPoint))
      this.#add(this.#extractors, extractorPoint, info, { id: info.id });

    const scanners = host.list(scannerPoint);
    const composites = host.list(compositeScannerPoint);
    const allIds = [...scanners, ...composites].map((info) => info.id);

    for (const chosen of new Set(use ?? allIds)) {
      const choice = typeof chosen === "string" ? { id: chosen } : chosen;
      const isComposite =
        !scanners.some((info) => isNamed(info, choice)) && composites.some((info) => isNamed(info, choice));

      if (isComposite) this.#addChosen(this.composites, compositeScannerPoint, choice);
      else this.#addChosen(this.#scanners, scannerPoint, choice);
    }

    const declared = this.#plugins.flatMap((plugin) => plugin.traits.formats ?? []);
    this.detector = new Detector([...declared, ...KNOWN_CONTAINERS]);
  }

  route(mediaType: string, isText: boolean): Route {
    const routes = isText ? this.#routes.text : this.#routes.binary;
    const known = routes.get(mediaType);
    if (known) return known;

    const extractors = (role: string): LazyPlugin<IExtractor>[] =>
      this.#extractors.filter(
        (plugin) => (plugin.traits.role ?? "container") === role && plugin.accepts(mediaType, isText),
      );
    const route = {
      containers: extractors("container"),
      decoders: isText ? extractors("decoder") : [],
      fallbacks: isText ? [] : extractors("fallback"),
      scanners: this.#scanners.filter((plugin) => plugin.accepts(mediaType, isText)),
    };
    routes.set(mediaType, route);
    return route;
  }

  /** Disposes the instances, and gives a problem for each that failed to clean up. */
  async dispose(): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const plugin of this.#plugins.reverse()) {
      await plugin.dispose().catch((error) => problems.push(problemFrom(error, [], plugin.id)));
    }
    return problems;
  }

  get #plugins(): LazyPlugin<unknown>[] {
    return [...this.#extractors, ...this.#scanners, ...this.composites];
  }

  #addChosen<Service>(
    plugins: LazyPlugin<Service>[],
    point: IExtensionPoint<Service>,
    choice: ScannerChoice,
  ): void {
    try {
      this.#add(plugins, point, this.#host.info(point, choice.id), choice);
    } catch (error) {
      // A broken plugin is already in `problems`. An unknown plugin is the caller's mistake, so throw.
      const isReported =
        error instanceof PluginError && this.problems.some(({ plugin }) => plugin === error.plugin);
      if (!isReported) throw error;
    }
  }

  #add<Service>(
    plugins: LazyPlugin<Service>[],
    point: IExtensionPoint<Service>,
    info: PluginInfo,
    choice: ScannerChoice,
  ): void {
    try {
      plugins.push(new LazyPlugin(this.#host, point, choice.id, checkTraits(info.traits), choice.parameters));
      this.hasIsolated ||= info.isolation !== "inline";
    } catch (error) {
      this.problems.push(problemFrom(error, [], info.id));
    }
  }
}

function isNamed(info: PluginInfo, choice: ScannerChoice): boolean {
  return info.id === parseSelector(choice.id).id;
}
