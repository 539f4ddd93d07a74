import { messageOf } from "@partwise/internal";
import { alsoIterable } from "../services/also-iterable.js";
import { type Channel, MAX_MESSAGE_BYTES } from "./channel.js";
import { asCount, asList } from "./check-field.js";
import type { ContextCarrier } from "./context-carrier.js";
import { decode } from "./decode.js";
import { cannotCross, Encoder } from "./encoder.js";
import { type Callable, Exports, Imports, type RemoteFunction } from "./references.js";
import { Signals } from "./signals.js";

/** A message is `[kind, id, value, detail, token, peer]`. */
const CALL = 0;
const RESOLVE = 1;
const REJECT = 2;
const RELEASE = 3;
const ABORT = 4;
const FORGET_SIGNAL = 5;
const CLOSE = 6;

/** Where a message names its peer. */
export const PEER_FIELD = 5;

/** The options of a {@link Peer}. */
export interface PeerOptions {
  /** The one function that the other side can call before it has been given any. Only a plugin's side has it. */
  readonly main?: Callable;
  /** Gets every answer that is waited for, to put a time limit on it. */
  guard?(answer: Promise<unknown>): Promise<unknown>;
  /** Wraps the handling of each message. */
  scope?(work: () => void): void;
}

/** A peer's place in its connection. */
interface PeerLink {
  readonly id: number;
  readonly channel: Channel;
  readonly contexts: ContextCarrier;
  onClose(): void;
}

interface PendingCall {
  readonly token: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/** One end of a conversation in which the host and one plugin call each other's functions. */
export class Peer {
  readonly id: number;
  /** The other side's main function. */
  readonly main: RemoteFunction;

  readonly #link: PeerLink;
  readonly #options: PeerOptions;
  readonly #exports: Exports = new Exports();
  readonly #imports: Imports;
  readonly #signals: Signals;
  readonly #pending: Map<number, PendingCall> = new Map();
  #nextCall = 0;
  #isOpen = true;
  #failure: { readonly reason: unknown } | undefined;

  constructor(link: PeerLink, options: PeerOptions) {
    this.id = link.id;
    this.#link = link;
    this.#options = options;
    this.#imports = new Imports(
      (id) => this.#proxy(id),
      (id, times) => this.#send(RELEASE, id, null, times),
    );
    this.#signals = new Signals({
      aborted: (id, reason) => link.contexts.end(this.#sendThrown(ABORT, id, reason)),
      collected: (id) => this.#send(FORGET_SIGNAL, id, null),
    });

    this.#exports.add(options.main ?? (() => {}));
    this.main = this.#proxy(0);
  }

  /** Fails every call that is waiting, and all later ones. */
  close(reason: unknown): void {
    if (!this.#isOpen) return;

    this.#send(CLOSE, 0, null);
    this.#detach();
    this.#failure = { reason };
    this.#signals.close(reason);
    for (const id of this.#pending.keys()) this.#take(id).reject(reason);
  }

  /** Handles a message from the other side. Throws if it makes no sense. */
  receive(message: unknown[], bytes: Buffer): void {
    if (this.#options.scope) this.#options.scope(() => this.#handle(message, bytes));
    else this.#handle(message, bytes);
  }

  /** From now on a call is never answered. A rejection could crash the other plugins of a shared process. */
  #detach(): void {
    this.#isOpen = false;
    this.#exports.clear();
    this.#link.onClose();
  }

  #proxy(target: number): RemoteFunction {
    return (...args) => {
      const answer = this.#call(target, args);
      return alsoIterable(this.#options.guard?.(answer) ?? answer);
    };
  }

  #call(target: number, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure.reason;
      if (!this.#isOpen) return;

      const id = this.#nextCall++;
      const token = this.#send(CALL, id, args, target);
      this.#pending.set(id, { token, resolve, reject });
    });
  }

  /** Gives the token of the sender's context, for a message that makes the other side run code. */
  #send(kind: number, id: number, value: unknown, detail = 0): number {
    if (!this.#isOpen) return 0;

    const subject = kind === CALL ? "arguments" : "result";
    const encoder = new Encoder(this.#exports, this.#signals, subject);
    const json = JSON.stringify(encoder.encode(value));

    const textBytes = json.length * 3 < MAX_MESSAGE_BYTES / 64 ? json.length : Buffer.byteLength(json);
    if (textBytes + encoder.attachedBytes > MAX_MESSAGE_BYTES)
      throw cannotCross(subject, "over 300 MiB in one piece");

    const { channel, contexts } = this.#link;
    const token = kind === CALL || kind === ABORT ? contexts.begin(encoder.hasCallbacks) : 0;
    channel.send(`[${kind},${id},${json},${detail},${token},${this.id}]`, encoder.attachments);
    return token;
  }

  #sendThrown(kind: number, id: number, thrown: unknown): number {
    try {
      return this.#send(kind, id, thrown);
    } catch {
      return this.#send(kind, id, new Error(messageOf(thrown)));
    }
  }

  #handle([kind, rawId, data, detail, token = 0]: unknown[], bytes: Buffer): void {
    const id = asCount(rawId);
    const follow = (target: number): Promise<unknown> => alsoIterable(this.#call(target, []));
    const value = decode(data, { imports: this.#imports, signals: this.#signals, bytes, follow });
    const { contexts } = this.#link;

    if (kind === CALL) {
      const target = this.#exports.get(asCount(detail));
      const args = asList(value);
      contexts.enter(asCount(token), () => this.#answer(id, target, args));
    } else if (kind === RESOLVE) this.#take(id).resolve(value);
    else if (kind === REJECT) this.#take(id).reject(value);
    else if (kind === RELEASE) this.#exports.release(id, asCount(detail));
    else if (kind === ABORT) contexts.enter(asCount(token), () => this.#signals.abort(id, value));
    else if (kind === FORGET_SIGNAL) this.#signals.forget(id);
    else if (kind === CLOSE && this.#options.main) this.#detach();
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
    this.#link.contexts.end(call.token);
    return call;
  }
}
