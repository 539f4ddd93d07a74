import { EventSourceParserStream } from "eventsource-parser/stream";
import { useEffect, useState } from "react";
import { send } from "./request.js";

/** What may be out of date. Without `ids`, any service may be. */
export interface Change {
  readonly topic: "services" | "plugins";
  readonly ids?: readonly string[] | undefined;
}

const RETRY_MS = 1500;

/** The monitor writes at least every 15 seconds, so a longer silence is a dead connection. */
const SILENCE_MS = 40_000;

const listeners = new Set<(change: Change) => void>();

/** Adds a listener for changes, and returns a function that removes it. */
export function onChange(listener: (change: Change) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Tells the page's views of a change. */
export function announce(change: Change): void {
  for (const listener of listeners) listener(change);
}

/** Keeps the event stream open, and says whether it is. */
export function useConnection(): "connecting" | "live" | "lost" {
  const [state, setState] = useState<"connecting" | "live" | "lost">("connecting");

  useEffect(() => {
    const stop = new AbortController();

    async function stayConnected(): Promise<void> {
      while (!stop.signal.aborted) {
        // However the stream ends, the answer is the same: say so, and try again.
        await follow(stop.signal, () => setState("live")).catch(() => {});
        setState("lost");
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }

    void stayConnected();
    return () => stop.abort();
  }, []);

  return state;
}

async function follow(stop: AbortSignal, onOpen: () => void): Promise<void> {
  const silence = new AbortController();
  let timer = 0;

  function resetTimeout(): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => silence.abort(), SILENCE_MS);
  }

  resetTimeout();
  const { body } = await send("/events", { signal: AbortSignal.any([stop, silence.signal]) });
  onOpen();

  // Anything may have changed while the stream was closed.
  announce({ topic: "services" });
  announce({ topic: "plugins" });

  const events = new WritableStream({
    write({ event, data }): void {
      resetTimeout();
      if (event === "change") announce({ topic: "services", ids: JSON.parse(data).ids });
      if (event === "plugins") announce({ topic: "plugins" });
    },
  });
  await body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream({ onComment: resetTimeout }))
    .pipeTo(events);
}
