import { messageOf } from "@partwise/internal";
import type { MonitorEvent } from "./monitor.js";

type Listener = (event: MonitorEvent) => void;

/** A monitor's listeners. If one throws, the others still get the event. */
export class Listeners {
  readonly #all: Set<Listener> = new Set();
  readonly #log: (message: string) => void;

  constructor(log: (message: string) => void) {
    this.#log = log;
  }

  /** Returns a function that removes the listener. */
  add(listener: Listener): () => void {
    this.#all.add(listener);
    return () => this.#all.delete(listener);
  }

  emit(event: MonitorEvent): void {
    for (const listener of this.#all) {
      try {
        listener(event);
      } catch (error) {
        this.#log(`A listener failed: ${messageOf(error)}`);
      }
    }
  }
}
