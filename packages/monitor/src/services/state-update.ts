import { invalid, invalidField } from "../monitor-error.js";
import type { ServiceEvent, ServiceState } from "../service.js";

const MAX_SILENCE = 366 * 86_400;
const MAX_NOTE = 1000;

/** A user's change to a state, and its event for the history. */
export interface StateUpdate {
  readonly change: Partial<ServiceState>;
  readonly event: Omit<ServiceEvent, "at">;
}

/** Acknowledges the problem in a state. A note of `null` takes that back. */
export function acknowledgement({ status }: ServiceState, note: string | null): StateUpdate {
  const kind = "acknowledged";
  if (note === null) {
    return { change: { acknowledged: undefined }, event: { kind, message: "No longer acknowledged" } };
  }

  if (note.length > MAX_NOTE) throw invalidField("note", `must be at most ${MAX_NOTE} characters`);
  if (status === "ok" || status === "pending") {
    throw invalid([{ path: [], message: "The service has no problem to acknowledge; silence it instead" }]);
  }

  return {
    change: { acknowledged: { at: new Date().toISOString(), note } },
    event: { kind, message: note ? `Acknowledged: ${note}` : "Acknowledged" },
  };
}

/** A silence from now on. One of 0 seconds ends any other. */
export function silence(seconds: number): StateUpdate {
  if (!(seconds >= 0 && seconds <= MAX_SILENCE)) throw invalidField("seconds", `must be 0 to ${MAX_SILENCE}`);

  const silencedUntil = seconds > 0 ? new Date(Date.now() + seconds * 1000).toISOString() : undefined;
  const message = silencedUntil ? `Silenced until ${silencedUntil}` : "No longer silenced";
  return { change: { silencedUntil }, event: { kind: "silenced", message } };
}
