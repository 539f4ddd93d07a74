import type { ICompositeScanner, Match, Member } from "@partwise/contracts";
import { type Content, MemoryContent } from "../content/content.js";
import { OneShotStream } from "../content/one-shot-stream.js";
import type { Candidate } from "../findings/allow-list.js";
import { FindingRecorder, type InputOrigin } from "../findings/finding-recorder.js";
import type { EncodedSource, Range } from "../findings/window-state.js";
import type { ScanLimits } from "../options/scan-options.js";
import type { LazyPlugin } from "../plugins/lazy-plugin.js";
import type { PluginRouter } from "../plugins/plugin-router.js";
import type { Located } from "../text/locator.js";
import type { TextWindow } from "../text/text-window.js";
import { Budget } from "./budget.js";
import type { EventLoopYielder } from "./event-loop-yielder.js";
import { InputResults } from "./input-results.js";
import { RetainedParts } from "./retained-parts.js";

/** Where a part is in its input, and what its container declared about it. */
export interface PartContext {
  readonly path: readonly string[];
  readonly depth: number;
  /** The extractor that it came from. */
  readonly plugin?: string | undefined;
  readonly mediaType?: string | undefined;
  readonly isText?: boolean;
  readonly landmarks?: Member["landmarks"];
  readonly source?: EncodedSource | undefined;
}

/** Receives the text, type and size of one part during the walk. */
export interface PartObserver {
  text(window: TextWindow, matches: readonly Located<Match>[], encoded: readonly Range[]): Promise<void>;
  done(mediaType: string, size: number): void;
}

/** What all the inputs of a scan share. */
export interface Session {
  readonly router: PluginRouter;
  readonly cwd: string;
  readonly yielder: EventLoopYielder;
  readonly isAllowed: (candidate: Candidate) => boolean;
  /** Set in the main process of a pooled scan. */
  readonly leavesContainersToPool?: boolean;
  readonly limits: ScanLimits | undefined;
  readonly signal: AbortSignal | undefined;
  /** Called for each member. It is passed here because importing it would create an import cycle. */
  visitPart(walk: InputWalk, context: PartContext, content: Content | OneShotStream): Promise<void>;
  readonly observe?: ((path: readonly string[]) => PartObserver) | undefined;
}

/** The state of the walk through one input. */
export class InputWalk {
  readonly name: string;
  readonly session: Session;
  readonly results: InputResults;
  readonly budget: Budget;
  readonly recorder: FindingRecorder;
  /** The composite scanners that want this input, and the parts kept for them. */
  composites: readonly LazyPlugin<ICompositeScanner>[] = [];
  retained: RetainedParts | undefined;

  constructor(session: Session, name: string, origin: InputOrigin = { stableName: () => name }) {
    this.name = name;
    this.session = session;
    this.results = new InputResults(session.signal);
    this.budget = new Budget(session.limits);
    this.recorder = new FindingRecorder(this.results, origin, session.isAllowed);
  }

  /** Starts to keep parts, if a composite scanner wants an input that has a root of this type. */
  selectComposites(mediaType: string, isText: boolean): void {
    const { composites } = this.session.router;
    if (composites.length === 0) return;

    this.composites = composites.filter(
      (plugin) => this.composites.includes(plugin) || plugin.accepts(mediaType, isText),
    );
    if (this.composites.length > 0) this.retained ??= new RetainedParts();
  }

  /** Wraps the data from a container or the caller as content, and counts its bytes against the limits. */
  toContent(given: Member["content"], depth: number): Content | OneShotStream {
    const countBytes = (added: number, total: number): void => {
      this.session.signal?.throwIfAborted();
      if (depth === 0) this.budget.inputBytes += added;
      else this.budget.addBytes(depth, added, total);
    };
    if (typeof given !== "string" && !(given instanceof Uint8Array))
      return new OneShotStream(given, countBytes);

    const content = new MemoryContent(given);
    countBytes(content.size, content.size);
    return content;
  }
}
