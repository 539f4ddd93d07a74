/** How the other side is told what became of a signal. */
interface SignalListener {
  aborted(id: number, reason: unknown): void;
  collected(id: number): void;
}

/** Mirrors abort signals across the wire. A signal that is sent many times gets one listener and one mirror. */
export class Signals {
  readonly #listener: SignalListener;
  readonly #ids: WeakMap<AbortSignal, number> = new WeakMap();
  readonly #watched: Map<number, WeakRef<AbortSignal>> = new Map();
  readonly #mirrors: Map<number, AbortController> = new Map();
  readonly #collected: FinalizationRegistry<number>;
  #next = 0;

  constructor(listener: SignalListener) {
    this.#listener = listener;
    this.#collected = new FinalizationRegistry((id) => {
      if (this.#watched.delete(id)) listener.collected(id);
    });
  }

  /** Starts to pass on one of our signals. */
  watch(signal: AbortSignal): number {
    const known = this.#ids.get(signal);
    if (known !== undefined) return known;

    const id = this.#next++;
    this.#ids.set(signal, id);
    this.#watched.set(id, new WeakRef(signal));
    this.#collected.register(signal, id);
    signal.addEventListener("abort", this.#onAbort, { once: true });
    return id;
  }

  /** Our copy of one of the other side's signals. */
  mirror(id: number): AbortSignal {
    const controller = this.#mirrors.get(id) ?? new AbortController();
    this.#mirrors.set(id, controller);
    return controller.signal;
  }

  abort(id: number, reason: unknown): void {
    this.#mirrors.get(id)?.abort(reason);
    this.forget(id);
  }

  forget(id: number): void {
    this.#mirrors.delete(id);
  }

  /** When the other side is gone, its signals abort, which stops the work that it asked for. */
  close(reason: unknown): void {
    for (const signal of this.#watched.values()) signal.deref()?.removeEventListener("abort", this.#onAbort);
    this.#watched.clear();
    for (const id of this.#mirrors.keys()) this.abort(id, reason);
  }

  readonly #onAbort = ({ target }: Event): void => {
    const id = target instanceof AbortSignal ? this.#ids.get(target) : undefined;
    if (id !== undefined && this.#watched.delete(id)) this.#listener.aborted(id, Object(target).reason);
  };
}
