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
import { Handler } from "./lazy-plugin.js";

/** The plugins for one kind of part. */
export interface Route {
  readonly containers: readonly Handler<IExtractor>[];
  readonly decoders: readonly Handler<IExtractor>[];
  readonly fallbacks: readonly Handler<IExtractor>[];
  readonly scanners: readonly Handler<IScanner>[];
}

/** The plugins of one scan, and which of them get which parts. */
export class Lineup {
  readonly detector: Detector;
  readonly composites: Handler<ICompositeScanner>[] = [];
  /** Plugins that cannot take part. */
  readonly problems: Problem[];
  /** Whether any of the plugins runs in another process, and so has to be waited for. */
  hasIsolated = false;

  readonly #host: Host;
  readonly #scanners: Handler<IScanner>[] = [];
  readonly #extractors: Handler<IExtractor>[] = [];
  readonly #routes = { text: new Map<string, Route>(), binary: new Map<string, Route>() };

  constructor(host: Host, use: readonly (string | ScannerChoice)[] | undefined) {
    this.#host = host;
    this.problems = host
      .problems([extractorPoint, scannerPoint, compositeScannerPoint])
      .map((error) => problemFrom(error, [], error.plugin));

    for (const info of host.list(extractorPoint))
      this.#enlist(this.#extractors, extractorPoint, info, { id: info.id });

    const scanners = host.list(scannerPoint);
    const composites = host.list(compositeScannerPoint);
    const allIds = [...scanners, ...composites].map((info) => info.id);

    for (const chosen of new Set(use ?? allIds)) {
      const choice = typeof chosen === "string" ? { id: chosen } : chosen;
      const isComposite =
        !scanners.some((info) => isNamed(info, choice)) && composites.some((info) => isNamed(info, choice));

      if (isComposite) this.#choose(this.composites, compositeScannerPoint, choice);
      else this.#choose(this.#scanners, scannerPoint, choice);
    }

    const declared = this.#handlers.flatMap((handler) => handler.traits.formats ?? []);
    this.detector = new Detector([...declared, ...KNOWN_CONTAINERS]);
  }

  route(mediaType: string, isText: boolean): Route {
    const routes = isText ? this.#routes.text : this.#routes.binary;
    const known = routes.get(mediaType);
    if (known) return known;

    const extractors = (role: string): Handler<IExtractor>[] =>
      this.#extractors.filter(
        (handler) => (handler.traits.role ?? "container") === role && handler.accepts(mediaType, isText),
      );
    const route = {
      containers: extractors("container"),
      decoders: isText ? extractors("decoder") : [],
      fallbacks: isText ? [] : extractors("fallback"),
      scanners: this.#scanners.filter((handler) => handler.accepts(mediaType, isText)),
    };
    routes.set(mediaType, route);
    return route;
  }

  /** Disposes the instances, and gives a problem for each that failed to clean up. */
  async dispose(): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const handler of this.#handlers.reverse()) {
      await handler.dispose().catch((error) => problems.push(problemFrom(error, [], handler.id)));
    }
    return problems;
  }

  get #handlers(): Handler<unknown>[] {
    return [...this.#extractors, ...this.#scanners, ...this.composites];
  }

  #choose<Service>(
    handlers: Handler<Service>[],
    point: IExtensionPoint<Service>,
    choice: ScannerChoice,
  ): void {
    try {
      this.#enlist(handlers, point, this.#host.info(point, choice.id), choice);
    } catch (error) {
      // A plugin that is there but broken is already among the problems. One that is not is a wrong request.
      const isReported =
        error instanceof PluginError && this.problems.some(({ plugin }) => plugin === error.plugin);
      if (!isReported) throw error;
    }
  }

  #enlist<Service>(
    handlers: Handler<Service>[],
    point: IExtensionPoint<Service>,
    info: PluginInfo,
    choice: ScannerChoice,
  ): void {
    try {
      handlers.push(new Handler(this.#host, point, choice.id, checkTraits(info.traits), choice.parameters));
      this.hasIsolated ||= info.isolation !== "inline";
    } catch (error) {
      this.problems.push(problemFrom(error, [], info.id));
    }
  }
}

function isNamed(info: PluginInfo, choice: ScannerChoice): boolean {
  return info.id === parseSelector(choice.id).id;
}
