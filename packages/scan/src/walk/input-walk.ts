import type { ICompositeScanner, Match, Member } from "@partwise/contracts";
import { type Content, HeldContent } from "../content/content.js";
import { Flow } from "../content/one-shot-stream.js";
import type { Subject } from "../findings/allow-list.js";
import { type Origin, Recorder } from "../findings/finding-recorder.js";
import type { Encoding, Range } from "../findings/window-state.js";
import type { ScanLimits } from "../options/scan-options.js";
import type { Handler } from "../plugins/lazy-plugin.js";
import type { Lineup } from "../plugins/plugin-router.js";
import type { Located } from "../text/locator.js";
import type { Window } from "../text/text-window.js";
import { Budget } from "./budget.js";
import type { Pacer } from "./event-loop-yielder.js";
import { Collector } from "./input-results.js";
import { RetainedParts } from "./retained-parts.js";

/** Where a part stands in its input, and what its container said of it. */
export interface Place {
  readonly path: readonly string[];
  readonly depth: number;
  /** The extractor that it came from. */
  readonly plugin?: string | undefined;
  readonly mediaType?: string | undefined;
  readonly isText?: boolean;
  readonly landmarks?: Member["landmarks"];
  readonly encoding?: Encoding | undefined;
}

/** Is told of one part as the walk goes through it. */
export interface PartObserver {
  text(window: Window, matches: readonly Located<Match>[], encoded: readonly Range[]): Promise<void>;
  done(mediaType: string, size: number): void;
}

/** What all the inputs of a scan share. */
export interface Session {
  readonly lineup: Lineup;
  readonly cwd: string;
  readonly pacer: Pacer;
  readonly isAllowed: (subject: Subject) => boolean;
  /** Set in a process that leaves containers to others. */
  readonly handsOverContainers?: boolean;
  readonly limits: ScanLimits | undefined;
  readonly signal: AbortSignal | undefined;
  /** The walk's recursive step, which members come back to. */
  readonly visit: (walk: InputWalk, place: Place, content: Content | Flow) => Promise<void>;
  readonly observe?: ((path: readonly string[]) => PartObserver) | undefined;
}

/** The state of the walk through one input. */
export class InputWalk {
  readonly name: string;
  readonly session: Session;
  readonly collector: Collector;
  readonly budget: Budget;
  readonly recorder: Recorder;
  /** The composite scanners that want this input, and the parts kept for them. */
  composites: readonly Handler<ICompositeScanner>[] = [];
  retained: RetainedParts | undefined;

  constructor(session: Session, name: string, origin: Origin = { stableName: () => name }) {
    this.name = name;
    this.session = session;
    this.collector = new Collector(session.signal);
    this.budget = new Budget(session.limits);
    this.recorder = new Recorder(this.collector, origin, session.isAllowed);
  }

  /** Starts to keep parts, if a composite scanner wants an input that has a root of this type. */
  offerToComposites(mediaType: string, isText: boolean): void {
    const { composites } = this.session.lineup;
    if (composites.length === 0) return;

    this.composites = composites.filter(
      (handler) => this.composites.includes(handler) || handler.accepts(mediaType, isText),
    );
    if (this.composites.length > 0) this.retained ??= new RetainedParts();
  }

  /** Makes content of what a container or the caller gave, and charges it to the budget. */
  admit(given: Member["content"], depth: number): Content | Flow {
    const meter = (added: number, total: number): void => {
      this.session.signal?.throwIfAborted();
      if (depth === 0) this.budget.inputBytes += added;
      else this.budget.spend(depth, added, total);
    };
    if (typeof given !== "string" && !(given instanceof Uint8Array)) return new Flow(given, meter);

    const content = new HeldContent(given);
    meter(content.size, content.size);
    return content;
  }
}
