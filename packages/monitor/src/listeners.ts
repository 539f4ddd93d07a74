import { messageOf } from "@partwise/internal";
import type { MonitorEvent } from "./monitor.js";

type Listener = (event: MonitorEvent) => void;

/** Those who subscribed to a monitor. One that throws does not keep an event from the others. */
export class Listeners {
  readonly #all: Set<Listener> = new Set();
  readonly #log: (message: string) => void;

  constructor(log: (message: string) => void) {
    this.#log = log;
  }

  /** Gives back the function that removes it. */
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
