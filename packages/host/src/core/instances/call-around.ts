import type { HostOptions, PluginCall } from "../api/host-options.js";
import { alsoIterable, isAsyncIterable } from "../services/also-iterable.js";
import { captureContext } from "../services/caller-context.js";
import { PulledStream } from "../services/pulled-stream.js";
import { streamIn } from "../services/stream-in.js";

/**
 * Makes a call inside the application's `around`. If it gives a stream, the caller gets that at once, its steps
 * run in the context that `around` set up, and `next()` settles when it ends.
 */
export function callAround(
  around: NonNullable<HostOptions["around"]>,
  call: PluginCall,
  invoke: () => unknown,
): Promise<unknown> {
  return alsoIterable(
    new Promise((resolve, reject) => {
      async function next(): Promise<unknown> {
        const result = await invoke();
        if (!isAsyncIterable(result)) return result;

        const stream = streamIn(captureContext(), result);
        return new Promise<void>((ended, failed) => resolve(observe(stream, ended, failed)));
      }

      Promise.resolve(around(call, next)).then(resolve, reject);
    }),
  );
}

function observe(
  stream: AsyncIterator<unknown>,
  ended: () => void,
  failed: (error: unknown) => void,
): AsyncIterable<unknown> {
  return new PulledStream(async (method, value) => {
    try {
      const step = (await stream[method]?.(value)) ?? { done: true, value };
      if (step.done) ended();
      return step;
    } catch (error) {
      failed(error);
      throw error;
    }
  });
}
