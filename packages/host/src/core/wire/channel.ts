import type { Duplex } from "node:stream";

/** A frame is this mark, the lengths of its two sections, a JSON list of messages, and raw bytes. */
const MARK = 0xa7;
const HEADER_BYTES = 9;

/** The most that one message may hold. */
export const MAX_MESSAGE_BYTES = 300 * 1024 * 1024;

/** A batch is sent once it is this large, so a frame is never much more than its largest message. */
const BATCH_BYTES = 1024 * 1024;

/** If this much is waiting to be written, the other side has stopped reading. */
const MAX_BACKLOG_BYTES = 4 * MAX_MESSAGE_BYTES;

/** What a channel tells its owner. */
interface ChannelListener {
  /** Throws if the message makes no sense. `bytes` starts at the message's own attachments. */
  message(message: unknown, bytes: Buffer): void;
  violation(error: unknown): void;
}

/** Carries messages over a stream. All that are sent in one turn of the event loop travel as one frame. */
export class Channel {
  readonly #stream: Duplex;
  readonly #listener: ChannelListener;
  #isOpen = true;

  #messages: string[] = [];
  #attachments: Uint8Array[] = [];
  #attachedBytes = 0;
  #textLength = 0;

  #received: Buffer[] = [];
  #receivedBytes = 0;
  #awaitedBytes = HEADER_BYTES;

  constructor(stream: Duplex, listener: ChannelListener) {
    this.#stream = stream;
    this.#listener = listener;
    stream.on("data", (chunk: Buffer) => this.#receive(chunk));
  }

  send(json: string, attachments: readonly Uint8Array[]): void {
    if (!this.#isOpen) return;
    if (this.#messages.length === 0) process.nextTick(() => this.#flush());

    this.#messages.push(`${this.#attachedBytes},${json}`);
    this.#textLength += json.length;
    for (const bytes of attachments) {
      this.#attachments.push(bytes);
      this.#attachedBytes += bytes.length;
    }
    if (this.#textLength + this.#attachedBytes > BATCH_BYTES) this.#flush();
  }

  close(): void {
    this.#isOpen = false;
    this.#received = [];
  }

  #flush(): void {
    if (this.#messages.length === 0 || !this.#isOpen) return;

    const text = `[${this.#messages.join()}]`;
    const textBytes = Buffer.byteLength(text);
    const head = Buffer.allocUnsafe(HEADER_BYTES + textBytes);
    head[0] = MARK;
    head.writeUInt32LE(textBytes, 1);
    head.writeUInt32LE(this.#attachedBytes, 5);
    head.write(text, HEADER_BYTES);

    const attachments = this.#attachments;
    this.#messages = [];
    this.#attachments = [];
    this.#attachedBytes = 0;
    this.#textLength = 0;

    if (attachments.length > 0) this.#stream.cork();
    this.#stream.write(head);
    for (const bytes of attachments) this.#stream.write(bytes);
    if (attachments.length > 0) this.#stream.uncork();

    if (this.#stream.writableLength > MAX_BACKLOG_BYTES) this.#fail(new Error("it has stopped reading"));
  }

  #receive(chunk: Buffer): void {
    if (!this.#isOpen) return;

    this.#received.push(chunk);
    this.#receivedBytes += chunk.length;
    if (this.#receivedBytes < this.#awaitedBytes) return;

    try {
      const rest = this.#readFrames(this.#received.length === 1 ? chunk : Buffer.concat(this.#received));
      this.#received = rest.length > 0 ? [rest] : [];
      this.#receivedBytes = rest.length;
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Delivers the whole frames, and gives what is left. */
  #readFrames(data: Buffer): Buffer {
    let rest = data;

    while (this.#isOpen) {
      if (rest.length > 0 && rest[0] !== MARK) throw new Error("it sent bytes that are no frame");
      this.#awaitedBytes = HEADER_BYTES;
      if (rest.length < HEADER_BYTES) break;

      const textEnd = HEADER_BYTES + rest.readUInt32LE(1);
      this.#awaitedBytes = textEnd + rest.readUInt32LE(5);
      if (this.#awaitedBytes > MAX_MESSAGE_BYTES + 8 * BATCH_BYTES)
        throw new Error("it sent too large a frame");
      if (rest.length < this.#awaitedBytes) break;

      const frame = rest.subarray(0, this.#awaitedBytes);
      rest = rest.subarray(frame.length);
      this.#deliver(JSON.parse(frame.toString("utf8", HEADER_BYTES, textEnd)), frame.subarray(textEnd));
    }
    return rest;
  }

  /** The list holds pairs: where a message's attachments start, and the message. */
  #deliver(list: unknown, bytes: Buffer): void {
    if (!Array.isArray(list)) throw new Error("it sent a frame that holds no messages");

    for (let index = 0; index < list.length && this.#isOpen; index += 2) {
      const start: unknown = list[index];
      if (typeof start !== "number") throw new Error("it sent a message with no offset");
      this.#listener.message(list[index + 1], start === 0 ? bytes : bytes.subarray(start));
    }
  }

  #fail(error: unknown): void {
    this.close();
    this.#listener.violation(error);
  }
}
