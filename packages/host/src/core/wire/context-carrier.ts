// A context cannot leave its process, so a number stands for it. The host sends a token with each call. The
// plugin's side keeps that token through all the work of the call, and sends it along with each call back.

import { AsyncLocalStorage } from "node:async_hooks";
import { type CallerContext, captureContext, runIn, withoutCaller } from "../services/caller-context.js";

/** Work that a plugin left running can call back after its call has ended. This many such calls are remembered. */
const REMEMBERED_CALLS = 2048;

/** One side's share of carrying contexts over a connection. The token 0 means that there is no context. */
export interface ContextCarrier {
  /** The token for a call that this side is making. */
  begin(sendsCallbacks: boolean): number;
  /** That call has been answered. */
  end(token: number): void;
  /** Runs a call from the other side. */
  enter(token: number, work: () => void): void;
}

/** The application's side. It sends no token until the plugin has been given a way to call back. */
export class HostContexts implements ContextCarrier {
  readonly #inFlight: Map<number, CallerContext> = new Map();
  #recent: Map<number, CallerContext> = new Map();
  #older: Map<number, CallerContext> = new Map();
  #lastToken = 0;

  begin(sendsCallbacks: boolean): number {
    if (this.#lastToken === 0 && !sendsCallbacks) return 0;

    this.#lastToken += 1;
    this.#inFlight.set(this.#lastToken, captureContext());
    return this.#lastToken;
  }

  end(token: number): void {
    const context = this.#inFlight.get(token);
    if (!context) return;

    this.#inFlight.delete(token);
    this.#remember(token, context);
  }

  enter(token: number, work: () => void): void {
    const running = this.#inFlight.get(token);
    const context = running ?? this.#recent.get(token) ?? this.#older.get(token);
    if (context && !running) this.#remember(token, context);

    if (context) runIn(context, work);
    else withoutCaller(work);
  }

  #remember(token: number, context: CallerContext): void {
    this.#recent.set(token, context);
    if (this.#recent.size < REMEMBERED_CALLS) return;

    this.#older = this.#recent;
    this.#recent = new Map();
  }
}

/** Before Node 24 this slows every promise in the process, but only from its first use. */
const currentToken = new AsyncLocalStorage<number>();

/** The plugin's side. */
export const pluginContexts: ContextCarrier = {
  begin: () => currentToken.getStore() ?? 0,
  end() {},
  enter: (token, work) => (token === 0 ? work() : currentToken.run(token, work)),
};
