import type { Readable } from "node:stream";

const AWAKE_MS = 0.25;

/** A larger chunk is a batch, whose sender has other work and needs the core more. */
const SMALL_BYTES = 512;

/**
 * Keeps the event loop from sleeping for a moment after a message that closely followed another. Waking a
 * sleeping core costs more than all the rest of a call, and this spares it while calls come back to back.
 */
export function stayAwakeBetweenCalls(channel: Readable): void {
  let lastMessage = 0;
  let isAwake = false;

  function turn(): void {
    isAwake = performance.now() - lastMessage < AWAKE_MS;
    if (isAwake) setImmediate(turn);
  }

  channel.on("data", (chunk: Buffer) => {
    const now = performance.now();
    const isBurst = now - lastMessage < AWAKE_MS;
    lastMessage = now;
    if (isBurst && !isAwake && chunk.length < SMALL_BYTES) turn();
  });
}
