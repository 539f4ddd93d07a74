import { type CallerContext, contextFree, runIn } from "./caller-context.js";
import { PulledStream } from "./pulled-stream.js";

/** A stream whose every step runs in the given context, whoever pulls it. */
export function streamIn(
  context: CallerContext,
  stream: AsyncIterable<unknown>,
): AsyncIterableIterator<unknown> {
  const source = stream[Symbol.asyncIterator]();

  return contextFree(
    new PulledStream((method, value) =>
      runIn(context, async () => source[method]?.(value) ?? { done: true, value }),
    ),
  );
}
