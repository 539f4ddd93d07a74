import type { MonitorEvent } from "@partwise/monitor";
import { HttpError } from "./http-error.js";

const BATCH_MS = 500;
const HEARTBEAT_MS = 15_000;
const MAX_IDS = 100;
const MAX_STREAMS = 256;

/** One reader, and what it has yet to be told. */
interface Reader {
  readonly controller: ReadableStreamDefaultController<Uint8Array>;
  /** It stops growing at one more than can be sent. */
  readonly ids: Set<string>;
  havePluginsChanged: boolean;
  sentAt: number;
}

/** The open streams of server-sent events. A slow reader gets fewer and fuller messages, so none pile up. */
export class EventStreams {
  readonly #readers: Set<Reader> = new Set();
  readonly #timer: NodeJS.Timeout = setInterval(() => this.#flush(), BATCH_MS).unref();

  /** The body of one more stream. */
  open(): ReadableStream<Uint8Array> {
    if (this.#readers.size >= MAX_STREAMS)
      throw new HttpError("busy", `${MAX_STREAMS} event streams are open already. Close one.`);

    let reader: Reader;
    return new ReadableStream({
      start: (controller) => {
        reader = { controller, ids: new Set(), havePluginsChanged: false, sentAt: 0 };
        this.#readers.add(reader);
        sendChanges(reader);
      },
      cancel: () => {
        this.#readers.delete(reader);
      },
    });
  }

  /** Notes an event for the next message of each stream. */
  tell(event: MonitorEvent): void {
    for (const reader of this.#readers) {
      if (event.type === "plugins") reader.havePluginsChanged = true;
      else if (reader.ids.size <= MAX_IDS) reader.ids.add(event.id);
    }
  }

  /** Ends every stream. */
  close(): void {
    clearInterval(this.#timer);
    for (const { controller } of this.#readers) controller.close();
    this.#readers.clear();
  }

  #flush(): void {
    for (const reader of this.#readers) if (reader.controller.desiredSize === 1) sendChanges(reader);
  }
}

function sendChanges(reader: Reader): void {
  const { ids, havePluginsChanged, sentAt } = reader;
  const change = ids.size > MAX_IDS ? {} : { ids: [...ids] };

  let text = "";
  if (ids.size > 0) text += `event: change\ndata: ${JSON.stringify(change)}\n\n`;
  if (havePluginsChanged) text += "event: plugins\ndata: {}\n\n";
  if (text === "" && Date.now() - sentAt < HEARTBEAT_MS) return;

  reader.controller.enqueue(Buffer.from(text || ": alive\n\n"));
  reader.sentAt = Date.now();
  reader.havePluginsChanged = false;
  ids.clear();
}
