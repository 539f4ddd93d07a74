import type { IExtractor } from "@partwise/contracts";
import { type Content, MAX_MEMORY_BYTES, SAMPLE_BYTES } from "../content/content.js";
import { OneShotStream } from "../content/one-shot-stream.js";
import { Part } from "../content/part.js";
import type { Detection, Detector } from "../detect/detector.js";
import { unopenedProblem } from "../detect/known-containers.js";
import { WindowState } from "../findings/window-state.js";
import type { LazyPlugin } from "../plugins/lazy-plugin.js";
import type { Route } from "../plugins/plugin-router.js";
import { wholeWindow } from "../text/text-window.js";
import { extractMembers, type Outcome } from "./extract-members.js";
import { NeedsPoolError } from "./input-results.js";
import type { InputWalk, PartContext, PartObserver } from "./input-walk.js";
import { needsWhole, scanLargePart } from "./scan-large-part.js";
import { scanWindow } from "./scan-window.js";

/** Detects a part's type, extracts its members if it is a container, and scans it. */
export async function visitPart(
  walk: InputWalk,
  context: PartContext,
  given: Content | OneShotStream,
): Promise<void> {
  const { results } = walk;
  const visitor = new PartVisitor(walk, context, given);

  try {
    if (walk.session.yielder.mustPause) await walk.session.yielder.pause(walk.name);
    await visitor.run();
  } catch (error) {
    results.recordError(error, context.path);
  } finally {
    if (given instanceof OneShotStream) await given.end();
    visitor.close();
  }

  if (given instanceof OneShotStream && given.failure)
    results.recordError(given.failure.error, context.path, context.plugin);
}

class PartVisitor {
  readonly #walk: InputWalk;
  readonly #context: PartContext;
  readonly #stream: OneShotStream | undefined;
  readonly #observer: PartObserver | undefined;
  #content: Content | OneShotStream;
  #part: Part | undefined;
  #isRetained = false;

  constructor(walk: InputWalk, context: PartContext, given: Content | OneShotStream) {
    this.#walk = walk;
    this.#context = context;
    this.#content = given;
    this.#stream = given instanceof OneShotStream ? given : undefined;
    this.#observer = walk.session.observe?.(context.path);
  }

  async run(): Promise<void> {
    const walk = this.#walk;
    if (this.#stream) this.#content = await this.#stream.bufferIfSmall();

    const detection = await detectPart(walk.session.router.detector, this.#context, this.#content);
    if (this.#context.depth === 0)
      walk.selectComposites(detection.guesses[0] ?? detection.defaultType, detection.isText);

    const slot = walk.retained?.reserve();
    if (slot !== undefined) await this.#makeSeekable();

    const part = await this.#tryGuesses(detection);

    if (slot !== undefined && !(this.#content instanceof OneShotStream)) {
      this.#isRetained = true;
      await walk.retained?.keep(slot, part, this.#content);
    }
  }

  close(): void {
    const { summary } = this.#walk.results;
    summary.parts += 1;
    summary.bytes += this.#content.size;
    this.#observer?.done(this.#part?.mediaType ?? "application/octet-stream", this.#content.size);
    if (this.#isRetained) return;

    this.#part?.release();
    if (!(this.#content instanceof OneShotStream)) this.#content.close?.();
  }

  /** Tries each guessed type in turn. If all are wrong, the raw content is scanned. */
  async #tryGuesses({ guesses, defaultType, isText }: Detection): Promise<Part> {
    const { router } = this.#walk.session;
    let hasReportedFailure = false;

    for (const guess of guesses) {
      const route = router.route(guess, false);
      if (route.containers.length === 0) {
        const unopened = unopenedProblem(guess, this.#context.path);
        // An extractor has already reported a failure, so do not report the part again for a less likely type.
        if (unopened && hasReportedFailure) continue;
        if (unopened) this.#walk.results.problems.push(unopened);
        return this.#scanRaw(guess, isText);
      }

      const outcome = await this.#extract(route.containers, guess, route.scanners.length > 0);
      if (outcome === "opened") return this.#scan(guess, route, false);
      if (this.#content instanceof OneShotStream && !this.#content.canRestart)
        return this.#giveUp(guess, outcome);
      hasReportedFailure ||= outcome === "failed";
    }
    return this.#scanRaw(defaultType, isText);
  }

  async #scanRaw(mediaType: string, isText: boolean): Promise<Part> {
    const route = this.#walk.session.router.route(mediaType, isText);
    const isScanned = isText || route.scanners.length > 0;

    const outcome =
      route.containers.length > 0 ? await this.#extract(route.containers, mediaType, true) : undefined;
    if (outcome !== "opened" && route.fallbacks.length > 0)
      await this.#extract(route.fallbacks, mediaType, isScanned);
    return this.#scan(mediaType, route, isText);
  }

  async #extract(
    extractors: readonly LazyPlugin<IExtractor>[],
    mediaType: string,
    isReadAgain: boolean,
  ): Promise<Outcome> {
    if (this.#walk.session.leavesContainersToPool && extractors[0]?.traits.role !== "fallback")
      throw new NeedsPoolError();
    if (isReadAgain || extractors.length > 1 || !extractors[0]?.traits.sequential) await this.#makeSeekable();

    const parent = { stream: this.#stream };
    const outcomes: Outcome[] = [];
    for (const extractor of extractors) {
      const window = wholeWindow(this.#partAs(mediaType));
      outcomes.push(await extractMembers(this.#walk, this.#context, extractor, window, parent));
    }

    if (outcomes.includes("opened")) return "opened";
    return outcomes.includes("failed") ? "failed" : "declined";
  }

  async #scan(mediaType: string, route: Route, isText: boolean): Promise<Part> {
    const observer = isText ? this.#observer : undefined;
    if (route.scanners.length === 0 && route.decoders.length === 0 && !observer)
      return this.#partAs(mediaType);

    if (!(this.#content instanceof OneShotStream) && this.#content.size <= MAX_MEMORY_BYTES) {
      const part = this.#partAs(mediaType);
      const state = new WindowState(wholeWindow(part), this.#context);
      await scanWindow(this.#walk, this.#context, state, route, observer);
      return part;
    }

    if (route.scanners.some((scanner) => needsWhole(scanner, isText))) await this.#makeSeekable();

    const part = this.#partAs(mediaType);
    await scanLargePart(this.#walk, this.#context, part, route, { isText, observer });
    return part;
  }

  #partAs(mediaType: string): Part {
    if (this.#part?.mediaType !== mediaType)
      this.#part = new Part(this.#context.path, mediaType, this.#content);
    return this.#part;
  }

  async #makeSeekable(): Promise<void> {
    if (!(this.#content instanceof OneShotStream)) return;
    this.#content = await this.#content.toTempFile();
    this.#part = undefined;
  }

  #giveUp(mediaType: string, outcome: Outcome): Part {
    if (outcome === "declined") {
      const message = `it looked like ${mediaType} and was not, and a stream cannot be read again`;
      this.#walk.results.problems.push({ code: "corrupt", path: this.#context.path, message });
    }
    return this.#partAs(mediaType);
  }
}

/** Detects a part's type from its name, its declared type, and samples of its content. */
async function detectPart(
  detector: Detector,
  context: PartContext,
  content: Content | OneShotStream,
): Promise<Detection> {
  const { path, mediaType: declared, isText = false } = context;
  let head: Buffer;
  let tail: Buffer | undefined;

  if (content instanceof OneShotStream) {
    head = content.head;
  } else if (content.buffer && content.size <= SAMPLE_BYTES) {
    head = content.buffer;
  } else {
    head = await content.read(0, SAMPLE_BYTES);
    tail = await content.read(Math.max(0, content.size - SAMPLE_BYTES), SAMPLE_BYTES);
  }

  return detector.detect({ name: path.at(-1) ?? "", head, tail, declared, isText });
}
