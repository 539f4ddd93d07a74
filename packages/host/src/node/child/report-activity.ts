import { AsyncResource, createHook, executionAsyncResource } from "node:async_hooks";
import { writeSync } from "node:fs";

/** The descriptor on which a shared process says whose code it runs: a session's id on a line, or an empty line. */
const ACTIVITY_DESCRIPTOR = 4;

const IDLE_AFTER_MS = 10;
const SESSION = Symbol("session");

/** Follows which plugin of a shared process is running. */
interface ActivityReporter {
  /** Gives a function that runs work as a plugin's, along with all the callbacks and promises that it starts. */
  scopeFor(session: number): (work: () => void) => void;
  /** Makes the present report the last, so that the host still reads it after a failure. */
  freeze(): void;
}

/**
 * Tells the host before another plugin's code runs. The write is synchronous, so the host knows whom to blame
 * even when that code spins, exits or runs out of memory.
 */
export function reportActivity(): ActivityReporter {
  const currentSession = (): number | undefined => Reflect.get(executionAsyncResource(), SESSION);
  const idleTimer = setTimeout(() => report(undefined), IDLE_AFTER_MS).unref();
  let reported: number | undefined;
  let isFrozen = false;

  function report(session: number | undefined): void {
    if (isFrozen || session === reported) return;
    if (reported === undefined) idleTimer.refresh();

    reported = session;
    try {
      writeSync(ACTIVITY_DESCRIPTOR, `${session ?? ""}\n`);
    } catch {
      // The host is gone, and this process is about to follow.
    }
  }

  createHook({
    init(_id, _type, _trigger, resource) {
      if (resource !== idleTimer) Reflect.set(resource, SESSION, currentSession());
    },
    before() {
      const session = currentSession();
      if (session !== undefined) report(session);
    },
  }).enable();

  return {
    scopeFor(session) {
      const resource = Object.assign(new AsyncResource("PartwisePlugin"), { [SESSION]: session });
      return (work) => resource.runInAsyncScope(work);
    },
    freeze() {
      report(currentSession() ?? reported);
      isFrozen = true;
    },
  };
}
