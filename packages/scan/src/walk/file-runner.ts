import { setImmediate } from "node:timers/promises";
import type { Content } from "../content/content.js";
import { fileProblem } from "../inputs/file-problem.js";
import { openFileContent } from "../inputs/open-file-content.js";
import type { FileInput } from "../options/scan-options.js";
import type { ReportBuilder, Results } from "../report/report-builder.js";
import { NeedsPoolError } from "./input-results.js";
import type { Session } from "./input-walk.js";
import { scanOpenFile } from "./scan-input.js";

/** With isolated plugins, up to this many files and bytes are scanned at once, so that calls can be batched. */
const MAX_FILES = 256;
const MAX_BYTES = 24 * 1024 * 1024;

/** Yield to the event loop after this many bytes, because the pipe to a plugin is refilled only then. */
const YIELD_BYTES = 128 * 1024;

/** At the start and after a plugin process fails, this many files are scanned one by one, so a failure has one cause. */
const SERIAL_FILES = 16;

const EMPTY_SUMMARY = { inputs: 0, parts: 0, bytes: 0, ignored: 0 };

/** Receives the outcome of each file that a {@link FileRunner} is given. */
interface FileSink {
  done(results: Results): void;
  /** The file needs an extractor, which the session may not run. */
  needsPool(file: FileInput, size: number): void;
}

/** Scans files in this process: one at a time, or several while it waits for isolated plugins. */
export class FileRunner {
  readonly #session: Session;
  readonly #sink: FileSink;
  /** Files whose plugin process failed during concurrent scans. Each is retried alone. */
  readonly #toRetry: FileInput[] = [];
  #inFlight = 0;
  #bytesInFlight = 0;
  #bytesSinceYield = 0;
  #serialFilesLeft = SERIAL_FILES;
  #failure: { readonly error: unknown } | undefined;
  #onFileDone: (() => void) | undefined;

  constructor(session: Session, sink: FileSink) {
    this.#session = session;
    this.#sink = sink;
  }

  /** Starts a file, and resolves when the next may start. For a file over `maxSize`, it only returns the size. */
  async push(file: FileInput, maxSize: number = Number.POSITIVE_INFINITY): Promise<number | undefined> {
    if (this.#toRetry.length > 0 || this.#failure) await this.drain();

    let content: Content | number;
    try {
      content = openFileContent(file.location, maxSize);
    } catch (error) {
      this.#sink.done({ findings: [], problems: [fileProblem(file.name, error)], summary: EMPTY_SUMMARY });
      return undefined;
    }
    if (typeof content === "number") return content;

    const isAlone =
      this.#inFlight === 0 &&
      (this.#serialFilesLeft > 0 || !this.#session.router.hasIsolated || this.#session.observe !== undefined);
    this.#serialFilesLeft -= 1;
    const scanning = this.#scan(file, content, isAlone);

    await (isAlone ? scanning : this.#waitForCapacity(content.size));
    return undefined;
  }

  /** Resolves when all files are done. Throws what ended the scan, if anything did. */
  async drain(): Promise<void> {
    await this.#waitUntilAtMost(0, 0);
    if (this.#failure) throw this.#failure.error;

    for (const file of this.#toRetry.splice(0)) {
      this.#serialFilesLeft = SERIAL_FILES;
      await this.push(file);
    }
    if (this.#failure) await this.drain();
  }

  async #scan(file: FileInput, content: Content, isAlone: boolean): Promise<void> {
    this.#inFlight += 1;
    this.#bytesInFlight += content.size;

    try {
      const results = await scanOpenFile(this.#session, file, content);
      if (results.pluginProcessFailed && !isAlone) this.#toRetry.push(file);
      else this.#sink.done(results);
    } catch (error) {
      if (error instanceof NeedsPoolError) this.#sink.needsPool(file, content.size);
      else this.#failure ??= { error };
    }

    this.#inFlight -= 1;
    this.#bytesInFlight -= content.size;
    this.#onFileDone?.();
  }

  async #waitForCapacity(added: number): Promise<void> {
    this.#bytesSinceYield += added;
    if (this.#bytesSinceYield > YIELD_BYTES) {
      this.#bytesSinceYield = 0;
      await setImmediate();
    }
    if (this.#inFlight >= MAX_FILES || this.#bytesInFlight > MAX_BYTES)
      await this.#waitUntilAtMost(MAX_FILES / 2, MAX_BYTES / 2);
  }

  #waitUntilAtMost(files: number, bytes: number): Promise<void> {
    return new Promise((resolve) => {
      this.#onFileDone = () => {
        if (this.#inFlight > files || this.#bytesInFlight > bytes) return;
        this.#onFileDone = undefined;
        resolve();
      };
      this.#onFileDone();
    });
  }
}

/** Scans files in this process alone. */
export async function scanInThisProcess(
  session: Session,
  files: Iterable<FileInput>,
  builder: ReportBuilder,
): Promise<void> {
  const runner = new FileRunner(session, { done: (results) => builder.add(results), needsPool: () => {} });
  for (const file of files) await runner.push(file);
  await runner.drain();
}
