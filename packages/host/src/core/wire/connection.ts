import type { Duplex } from "node:stream";
import { Channel } from "./channel.js";
import { asCount, asList } from "./check-field.js";
import type { ContextCarrier } from "./context-carrier.js";
import { PEER_FIELD, Peer, type PeerOptions } from "./peer.js";

/** The options of a {@link Connection}. */
interface ConnectionOptions {
  readonly contexts: ContextCarrier;
  /** The other side broke the protocol. */
  onViolation(error: unknown): void;
  /** On the plugin's side: the options of a peer that the host has opened. */
  accept?(id: number): PeerOptions;
}

/** One end of a stream between the host and a process. Each plugin in the process has a {@link Peer} on it. */
export class Connection {
  readonly #options: ConnectionOptions;
  readonly #channel: Channel;
  readonly #peers: Map<number, Peer> = new Map();
  #opened = 0;

  constructor(stream: Duplex, options: ConnectionOptions) {
    this.#options = options;
    this.#channel = new Channel(stream, {
      message: (message, bytes) => this.#route(asList(message), bytes),
      violation: options.onViolation,
    });
  }

  /** Opens the next peer. Their ids count from 0. */
  open(options: PeerOptions): Peer {
    const id = this.#opened++;
    const link = { id, channel: this.#channel, contexts: this.#options.contexts };
    const peer = new Peer({ ...link, onClose: () => this.#peers.delete(id) }, options);

    this.#peers.set(id, peer);
    return peer;
  }

  /** Fails every call that is waiting, and all later ones. */
  close(reason: unknown): void {
    this.#channel.close();
    for (const peer of this.#peers.values()) peer.close(reason);
  }

  #route(message: unknown[], bytes: Buffer): void {
    const id = asCount(message[PEER_FIELD] ?? 0);
    const { accept } = this.#options;

    while (id >= this.#opened) {
      if (!accept) throw new Error("it sent a message for a plugin that is not there");
      this.open(accept(this.#opened));
    }

    // A message may have been on its way when its peer was closed.
    this.#peers.get(id)?.receive(message, bytes);
  }
}
