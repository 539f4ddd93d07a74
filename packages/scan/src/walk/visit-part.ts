import type { IExtractor } from "@partwise/contracts";
import { type Content, HOLD_BYTES } from "../content/content.js";
import { Flow } from "../content/one-shot-stream.js";
import { Part } from "../content/part.js";
import type { Detection } from "../detect/detector.js";
import { unopenedProblem } from "../detect/known-containers.js";
import { TextScope } from "../findings/window-state.js";
import type { Handler } from "../plugins/lazy-plugin.js";
import type { Route } from "../plugins/plugin-router.js";
import { wholeWindow } from "../text/text-window.js";
import { detectPart } from "./detect-part.js";
import { extractMembers, type Outcome } from "./extract-members.js";
import { HandOver } from "./input-results.js";
import type { InputWalk, PartObserver, Place } from "./input-walk.js";
import { needsWhole, scanLargePart } from "./scan-large-part.js";
import { scanWindow } from "./scan-window.js";

/** Takes one part through its life: tells its type, opens it if it is a container, and scans it. */
export async function visit(walk: InputWalk, place: Place, given: Content | Flow): Promise<void> {
  const { collector } = walk;
  const one = new Visit(walk, place, given);

  try {
    if (walk.session.pacer.mustPause) await walk.session.pacer.pause(walk.name);
    await one.run();
  } catch (error) {
    collector.fail(error, place.path);
  } finally {
    if (given instanceof Flow) await given.end();
    one.close();
  }

  if (given instanceof Flow && given.failure) collector.fail(given.failure.error, place.path, place.plugin);
}

class Visit {
  readonly #walk: InputWalk;
  readonly #place: Place;
  readonly #flow: Flow | undefined;
  readonly #observer: PartObserver | undefined;
  #content: Content | Flow;
  #part: Part | undefined;
  #isRetained = false;

  constructor(walk: InputWalk, place: Place, given: Content | Flow) {
    this.#walk = walk;
    this.#place = place;
    this.#content = given;
    this.#flow = given instanceof Flow ? given : undefined;
    this.#observer = walk.session.observe?.(place.path);
  }

  async run(): Promise<void> {
    const walk = this.#walk;
    if (this.#flow) this.#content = await this.#flow.settle();

    const detection = await detectPart(walk.session.lineup.detector, this.#place, this.#content);
    if (this.#place.depth === 0)
      walk.offerToComposites(detection.guesses[0] ?? detection.plain, detection.isText);

    const slot = walk.retained?.reserve();
    if (slot !== undefined) await this.#makeSeekable();

    const part = await this.#handle(detection);

    if (slot !== undefined && !(this.#content instanceof Flow)) {
      this.#isRetained = true;
      await walk.retained?.keep(slot, part, this.#content);
    }
  }

  close(): void {
    const { summary } = this.#walk.collector;
    summary.parts += 1;
    summary.bytes += this.#content.size;
    this.#observer?.done(this.#part?.mediaType ?? "application/octet-stream", this.#content.size);
    if (this.#isRetained) return;

    this.#part?.release();
    if (!(this.#content instanceof Flow)) this.#content.close?.();
  }

  /** Tries each guess in turn. When none holds, the raw content is scanned. */
  async #handle({ guesses, plain, isText }: Detection): Promise<Part> {
    const { lineup } = this.#walk.session;
    let isExplained = false;

    for (const guess of guesses) {
      const route = lineup.route(guess, false);
      if (route.containers.length === 0) {
        const unopened = unopenedProblem(guess, this.#place.path);
        // After a failure, the vaguer guesses below it would only say the same again.
        if (unopened && isExplained) continue;
        if (unopened) this.#walk.collector.problems.push(unopened);
        return this.#scanRaw(guess, isText);
      }

      const outcome = await this.#extract(route.containers, guess, route.scanners.length > 0);
      if (outcome === "opened") return this.#scan(guess, route, false);
      if (this.#content instanceof Flow && !this.#content.isIntact) return this.#giveUp(guess, outcome);
      isExplained ||= outcome === "failed";
    }
    return this.#scanRaw(plain, isText);
  }

  async #scanRaw(mediaType: string, isText: boolean): Promise<Part> {
    const route = this.#walk.session.lineup.route(mediaType, isText);
    const isScanned = isText || route.scanners.length > 0;

    const outcome =
      route.containers.length > 0 ? await this.#extract(route.containers, mediaType, true) : undefined;
    if (outcome !== "opened" && route.fallbacks.length > 0)
      await this.#extract(route.fallbacks, mediaType, isScanned);
    return this.#scan(mediaType, route, isText);
  }

  async #extract(
    extractors: readonly Handler<IExtractor>[],
    mediaType: string,
    isReadAgain: boolean,
  ): Promise<Outcome> {
    if (this.#walk.session.handsOverContainers && extractors[0]?.traits.role !== "fallback")
      throw new HandOver();
    if (isReadAgain || extractors.length > 1 || !extractors[0]?.traits.sequential) await this.#makeSeekable();

    const outcomes: Outcome[] = [];
    for (const extractor of extractors) {
      const window = wholeWindow(this.#partAs(mediaType));
      outcomes.push(await extractMembers(this.#walk, this.#place, extractor, window, { flow: this.#flow }));
    }

    if (outcomes.includes("opened")) return "opened";
    return outcomes.includes("failed") ? "failed" : "declined";
  }

  async #scan(mediaType: string, route: Route, isText: boolean): Promise<Part> {
    const observer = isText ? this.#observer : undefined;
    if (route.scanners.length === 0 && route.decoders.length === 0 && !observer)
      return this.#partAs(mediaType);

    if (!(this.#content instanceof Flow) && this.#content.size <= HOLD_BYTES) {
      const part = this.#partAs(mediaType);
      const scope = new TextScope(wholeWindow(part), this.#place);
      await scanWindow(this.#walk, this.#place, scope, route, observer);
      return part;
    }

    if (route.scanners.some((scanner) => needsWhole(scanner, isText))) await this.#makeSeekable();

    const part = this.#partAs(mediaType);
    await scanLargePart(this.#walk, this.#place, part, route, { isText, observer });
    return part;
  }

  #partAs(mediaType: string): Part {
    if (this.#part?.mediaType !== mediaType)
      this.#part = new Part(this.#place.path, mediaType, this.#content);
    return this.#part;
  }

  async #makeSeekable(): Promise<void> {
    if (!(this.#content instanceof Flow)) return;
    this.#content = await this.#content.spill();
    this.#part = undefined;
  }

  #giveUp(mediaType: string, outcome: Outcome): Part {
    if (outcome === "declined") {
      const message = `it looked like ${mediaType} and was not, and a stream cannot be read again`;
      this.#walk.collector.problems.push({ code: "corrupt", path: this.#place.path, message });
    }
    return this.#partAs(mediaType);
  }
}
