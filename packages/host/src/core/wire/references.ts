/** Any function, as the wire sees it. */
export type Callable = (...args: never[]) => unknown;

/** A function of the other side. */
export type RemoteFunction = (...args: unknown[]) => Promise<unknown> & AsyncIterable<unknown>;

/** The functions that the other side can call. Each stays until all the times it was sent are released. */
export class Exports {
  readonly #entries: Map<number, { readonly target: Callable; sent: number }> = new Map();
  readonly #ids: Map<Callable, number> = new Map();
  #next = 0;

  add(target: Callable): number {
    const id = this.#ids.get(target) ?? this.#next++;
    const entry = this.#entries.get(id) ?? { target, sent: 0 };
    entry.sent += 1;

    this.#entries.set(id, entry);
    this.#ids.set(target, id);
    return id;
  }

  get(id: number): Callable {
    const entry = this.#entries.get(id);
    if (!entry) throw new Error("it called a function that it was never given");
    return entry.target;
  }

  release(id: number, times: number): void {
    const entry = this.#entries.get(id);
    if (!entry) return;

    entry.sent -= times;
    if (entry.sent > 0) return;
    this.#entries.delete(id);
    this.#ids.delete(entry.target);
  }

  clear(): void {
    this.#entries.clear();
    this.#ids.clear();
  }
}

interface Import {
  readonly id: number;
  readonly proxy: WeakRef<RemoteFunction>;
  received: number;
}

/** Proxies for the other side's functions: the same one each time, so that `off(listener)` works. */
export class Imports {
  readonly #entries: Map<number, Import> = new Map();
  readonly #create: (id: number) => RemoteFunction;
  readonly #collected: FinalizationRegistry<Import>;

  constructor(create: (id: number) => RemoteFunction, release: (id: number, times: number) => void) {
    this.#create = create;
    this.#collected = new FinalizationRegistry((entry) => {
      if (this.#entries.get(entry.id) === entry) this.#entries.delete(entry.id);
      release(entry.id, entry.received);
    });
  }

  get(id: number): RemoteFunction {
    const known = this.#entries.get(id);
    const living = known?.proxy.deref();
    if (known && living) {
      known.received += 1;
      return living;
    }

    const proxy = this.#create(id);
    const entry = { id, proxy: new WeakRef(proxy), received: 1 };
    this.#entries.set(id, entry);
    this.#collected.register(proxy, entry);
    return proxy;
  }
}
