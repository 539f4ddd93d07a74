/**
 * Makes a promise iterable too. Until a remote method answers, we cannot know whether it gives a value or a
 * stream, so the caller gets something that it can both await and iterate.
 */
export function alsoIterable(promise: Promise<unknown>): Promise<unknown> & AsyncIterable<unknown> {
  // The cast only admits the property that the next line adds.
  const both = promise as Promise<unknown> & AsyncIterable<unknown>;
  both[Symbol.asyncIterator] = iterateResult;
  return both;
}

/** Whether `for await` can take the value as a stream. */
export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

function iterateResult(this: Promise<unknown>): AsyncIterator<unknown> {
  let iterator: AsyncIterator<unknown> | undefined;
  const opened = this.then((stream) => {
    if (!isAsyncIterable(stream)) throw new TypeError("the method did not return an async iterable");
    iterator = stream[Symbol.asyncIterator]();
    return iterator;
  });
  // A failure is reported by the first step.
  opened.catch(() => {});

  return {
    next: () => iterator?.next() ?? opened.then((source) => source.next()),
    return: (value) => opened.then((source) => source.return?.(value) ?? { done: true, value }),
  };
}
