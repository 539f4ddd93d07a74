/** Wraps a stream so that a pending read rejects when the signal aborts, even if the stream has stalled. */
export function untilAborted<Item>(
  source: AsyncIterable<Item>,
  signal: AbortSignal | undefined,
): AsyncIterable<Item> {
  if (!signal) return source;
  const iterator = source[Symbol.asyncIterator]();

  const race = <Value>(step: Promise<Value>): Promise<Value> =>
    new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      if (signal.aborted) abort();

      signal.addEventListener("abort", abort, { once: true });
      step.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });

  async function end(): Promise<IteratorResult<Item>> {
    await iterator.return?.();
    return { done: true, value: undefined };
  }

  return {
    [Symbol.asyncIterator]: () => ({
      next: () => race(Promise.resolve(iterator.next())),
      return: () => race(end()),
    }),
  };
}
