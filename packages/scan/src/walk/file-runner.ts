import { setImmediate as nextTurn } from "node:timers/promises";
import type { Content } from "../content/content.js";
import { fileProblem } from "../inputs/file-problem.js";
import { openFile } from "../inputs/open-file-content.js";
import type { FileInput } from "../options/scan-options.js";
import type { Results, Tally } from "../report/report-builder.js";
import { HandOver } from "./input-results.js";
import type { Session } from "./input-walk.js";
import { scanOpenFile } from "./scan-input.js";

/** With isolated plugins, this many files and bytes are in flight, so that their calls travel together. */
const MAX_FILES = 256;
const MAX_BYTES = 24 * 1024 * 1024;

/** A pipe holds little, and is refilled only when the event loop turns. So it turns after this many bytes. */
const TURN_BYTES = 128 * 1024;

/** At the start and after a breakdown, files go one by one for this long, so that blame is certain. */
const CAREFUL_FILES = 16;

const NOTHING = { inputs: 0, parts: 0, bytes: 0, ignored: 0 };

/** What becomes of the files that a {@link FileRunner} is given. */
interface FileSink {
  done(results: Results): void;
  /** The file needs an extractor, which the session may not run. */
  handOver(file: FileInput, size: number): void;
}

/** Scans files in this process: one at a time, or several while it waits for isolated plugins. */
export class FileRunner {
  readonly #session: Session;
  readonly #sink: FileSink;
  /** Files whose plugin broke down while others were in flight too. */
  readonly #suspects: FileInput[] = [];
  #inFlight = 0;
  #bytesInFlight = 0;
  #bytesSinceTurn = 0;
  #careful = CAREFUL_FILES;
  #failure: { readonly error: unknown } | undefined;
  #onLanding: (() => void) | undefined;

  constructor(session: Session, sink: FileSink) {
    this.#session = session;
    this.#sink = sink;
  }

  /** Resolves when there is room for the next. A file over `maxSize` is left alone, and its size is given back. */
  async push(file: FileInput, maxSize: number = Number.POSITIVE_INFINITY): Promise<number | undefined> {
    if (this.#suspects.length > 0 || this.#failure) await this.drain();

    let content: Content | number;
    try {
      content = openFile(file.location, maxSize);
    } catch (error) {
      this.#sink.done({ findings: [], problems: [fileProblem(file.name, error)], summary: NOTHING });
      return undefined;
    }
    if (typeof content === "number") return content;

    const isAlone =
      this.#inFlight === 0 &&
      (this.#careful > 0 || !this.#session.lineup.hasIsolated || this.#session.observe !== undefined);
    this.#careful -= 1;
    const scanning = this.#scan(file, content, isAlone);

    await (isAlone ? scanning : this.#makeRoom(content.size));
    return undefined;
  }

  /** Resolves when all files are done. Throws what ended the scan, if anything did. */
  async drain(): Promise<void> {
    await this.#until(0, 0);
    if (this.#failure) throw this.#failure.error;

    for (const file of this.#suspects.splice(0)) {
      this.#careful = CAREFUL_FILES;
      await this.push(file);
    }
    if (this.#failure) await this.drain();
  }

  async #scan(file: FileInput, content: Content, isAlone: boolean): Promise<void> {
    this.#inFlight += 1;
    this.#bytesInFlight += content.size;

    try {
      const results = await scanOpenFile(this.#session, file, content);
      if (results.sawBreakdown && !isAlone) this.#suspects.push(file);
      else this.#sink.done(results);
    } catch (error) {
      if (error instanceof HandOver) this.#sink.handOver(file, content.size);
      else this.#failure ??= { error };
    }

    this.#inFlight -= 1;
    this.#bytesInFlight -= content.size;
    this.#onLanding?.();
  }

  async #makeRoom(added: number): Promise<void> {
    this.#bytesSinceTurn += added;
    if (this.#bytesSinceTurn > TURN_BYTES) {
      this.#bytesSinceTurn = 0;
      await nextTurn();
    }
    if (this.#inFlight >= MAX_FILES || this.#bytesInFlight > MAX_BYTES)
      await this.#until(MAX_FILES / 2, MAX_BYTES / 2);
  }

  #until(files: number, bytes: number): Promise<void> {
    return new Promise((resolve) => {
      this.#onLanding = () => {
        if (this.#inFlight > files || this.#bytesInFlight > bytes) return;
        this.#onLanding = undefined;
        resolve();
      };
      this.#onLanding();
    });
  }
}

/** Scans files in this process alone. */
export async function scanHere(session: Session, files: Iterable<FileInput>, tally: Tally): Promise<void> {
  const runner = new FileRunner(session, { done: (results) => tally.add(results), handOver: () => {} });
  for (const file of files) await runner.push(file);
  await runner.drain();
}
