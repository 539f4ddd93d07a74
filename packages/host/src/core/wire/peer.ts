import type { Duplex } from "node:stream";
import { messageOf } from "@partwise/internal";
import { alsoIterable } from "../services/also-iterable.js";
import { Channel, MAX_MESSAGE_BYTES } from "./channel.js";
import { asCount, asList } from "./check-field.js";
import { decode } from "./decode.js";
import { cannotCross, Encoder } from "./encoder.js";
import { type Callable, Exports, Imports, type RemoteFunction } from "./references.js";
import { Signals } from "./signals.js";

/** A message is `[kind, id, value, detail]`. */
const CALL = 0;
const RESOLVE = 1;
const REJECT = 2;
const RELEASE = 3;
const ABORT = 4;
const FORGET_SIGNAL = 5;

/** The options of a {@link Peer}. */
interface PeerOptions {
  /** The one function that the other side can call before it has been given any. */
  readonly main?: Callable;
  /** The other side broke the protocol. */
  onViolation(error: unknown): void;
  /** Gets every answer that is waited for, to put a bound on it. */
  guard?(answer: Promise<unknown>): Promise<unknown>;
}

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** One end of a connection over which both sides call each other's functions. */
export class Peer {
  /** The other side's main function. */
  readonly main: RemoteFunction;

  readonly #options: PeerOptions;
  readonly #channel: Channel;
  readonly #exports: Exports = new Exports();
  readonly #imports: Imports;
  readonly #signals: Signals;
  readonly #pending: Map<number, PendingCall> = new Map();
  #nextCall = 0;
  #closed: { readonly reason: unknown } | undefined;

  constructor(stream: Duplex, options: PeerOptions) {
    this.#options = options;
    this.#channel = new Channel(stream, {
      message: (message, bytes) => this.#handle(message, bytes),
      violation: options.onViolation,
    });
    this.#imports = new Imports(
      (id) => this.#proxy(id),
      (id, times) => this.#send(RELEASE, id, null, times),
    );
    this.#signals = new Signals({
      aborted: (id, reason) => this.#sendThrown(ABORT, id, reason),
      collected: (id) => this.#send(FORGET_SIGNAL, id, null),
    });

    this.#exports.add(options.main ?? (() => {}));
    this.main = this.#proxy(0);
  }

  /** Fails every call that is waiting, and all later ones. */
  close(reason: unknown): void {
    if (this.#closed) return;
    this.#closed = { reason };

    this.#channel.close();
    this.#exports.clear();
    this.#signals.close(reason);
    for (const call of this.#pending.values()) call.reject(reason);
    this.#pending.clear();
  }

  #proxy(target: number): RemoteFunction {
    return (...args) => {
      const answer = this.#call(target, args);
      return alsoIterable(this.#options.guard?.(answer) ?? answer);
    };
  }

  #call(target: number, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed.reason;

      const id = this.#nextCall++;
      this.#send(CALL, id, args, target);
      this.#pending.set(id, { resolve, reject });
    });
  }

  #send(kind: number, id: number, value: unknown, detail = 0): void {
    if (this.#closed) return;

    const subject = kind === CALL ? "arguments" : "result";
    const encoder = new Encoder(this.#exports, this.#signals, subject);
    const json = JSON.stringify([kind, id, encoder.encode(value), detail]);

    const textBytes = json.length * 3 < MAX_MESSAGE_BYTES / 64 ? json.length : Buffer.byteLength(json);
    if (textBytes + encoder.attachedBytes > MAX_MESSAGE_BYTES)
      throw cannotCross(subject, "over 300 MiB in one piece");
    this.#channel.send(json, encoder.attachments);
  }

  #sendThrown(kind: number, id: number, thrown: unknown): void {
    try {
      this.#send(kind, id, thrown);
    } catch {
      this.#send(kind, id, new Error(messageOf(thrown)));
    }
  }

  #handle(message: unknown, bytes: Buffer): void {
    const [kind, rawId, data, detail] = asList(message);
    const id = asCount(rawId);
    const follow = (target: number): Promise<unknown> => alsoIterable(this.#call(target, []));
    const value = decode(data, { imports: this.#imports, signals: this.#signals, bytes, follow });

    if (kind === CALL) this.#answer(id, this.#exports.get(asCount(detail)), asList(value));
    else if (kind === RESOLVE) this.#take(id).resolve(value);
    else if (kind === REJECT) this.#take(id).reject(value);
    else if (kind === RELEASE) this.#exports.release(id, asCount(detail));
    else if (kind === ABORT) this.#signals.abort(id, value);
    else if (kind === FORGET_SIGNAL) this.#signals.forget(id);
    else throw new Error("it sent a message of an unknown kind");
  }

  async #answer(id: number, target: Callable, args: unknown[]): Promise<void> {
    try {
      this.#send(RESOLVE, id, await Reflect.apply(target, undefined, args));
    } catch (error) {
      this.#sendThrown(REJECT, id, error);
    }
  }

  #take(id: number): PendingCall {
    const call = this.#pending.get(id);
    if (!call) throw new Error("it answered a call that was not made");

    this.#pending.delete(id);
    return call;
  }
}
