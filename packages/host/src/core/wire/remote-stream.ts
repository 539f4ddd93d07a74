import { PulledStream } from "../services/pulled-stream.js";
import type { Callable, RemoteFunction } from "./references.js";

/** A step on the wire: nothing at the end, and otherwise the item. */
type Reply = [] | [item: unknown];

const DONE: IteratorResult<unknown> = { done: true, value: undefined };

/** Makes a stream one function. The other side pulls each item, so nothing is produced ahead of it. */
export function serveStream(stream: AsyncIterable<unknown>): (wantsMore: boolean) => Promise<Reply> {
  let unopened: AsyncIterable<unknown> | undefined = stream;
  let source: AsyncIterator<unknown> | undefined;

  return async (wantsMore) => {
    source ??= unopened?.[Symbol.asyncIterator]();
    unopened = undefined;

    const step = await (wantsMore ? source?.next() : source?.return?.());
    if (wantsMore && step && !step.done) return [step.value];

    source = undefined;
    return [];
  };
}

/** The other end of {@link serveStream}. */
export function remoteStream(pull: RemoteFunction): AsyncIterableIterator<unknown> {
  return new PulledStream((method) => pull(method === "next").then(toStep));
}

/** Whether a function is an async generator, bound or not. */
export function isGenerator(value: object): boolean {
  return Reflect.get(value, Symbol.toStringTag) === "AsyncGeneratorFunction";
}

/**
 * A generator runs no code until its first step, so the call and that step can travel as one. For a scanner
 * that finds nothing in a part, this one exchange is all.
 */
export function serveGenerator(generator: Callable): Callable {
  return async (...args: unknown[]) => {
    const pull = serveStream(Reflect.apply(generator, undefined, args));
    const first = await pull(true);
    return first.length === 0 ? first : [...first, pull];
  };
}

/** The other end of {@link serveGenerator}. */
export function remoteGenerator(start: RemoteFunction): (...args: unknown[]) => AsyncIterable<unknown> {
  return (...args) => {
    let opened: Promise<unknown> | undefined;
    let pull: unknown;

    function step(wantsMore: boolean): Promise<IteratorResult<unknown>> {
      if (typeof pull === "function") return pull(wantsMore).then(toStep);
      if (opened)
        return opened.then(
          () => (pull ? step(wantsMore) : DONE),
          () => DONE,
        );

      const first = wantsMore ? start(...args) : Promise.resolve([]);
      const result = first.then((reply) => {
        if (Array.isArray(reply) && typeof reply[1] === "function") pull = reply[1];
        return toStep(reply);
      });
      opened = result;
      return result;
    }

    return new PulledStream((method) => step(method === "next"));
  };
}

function toStep(reply: unknown): IteratorResult<unknown> {
  return Array.isArray(reply) && reply.length > 0 ? { done: false, value: reply[0] } : DONE;
}
