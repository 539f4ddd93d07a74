import { AsyncResource } from "node:async_hooks";

/** The asynchronous context of a caller: what each `AsyncLocalStorage` holds, such as a tenant or a trace. */
export type CallerContext = Pick<AsyncResource, "runInAsyncScope">;

/** Where Node keeps a resource's context: up to version 22, and from 24. */
const CONTEXT_KEYS = ["kResourceStore", "context_frame"];

const EMPTY = captureContext();

// This module may first be imported during some request, and Node has no public way to leave every context.
for (const key of Object.getOwnPropertySymbols(EMPTY)) {
  if (CONTEXT_KEYS.includes(key.description ?? "")) Reflect.set(EMPTY, key, undefined);
}

/** The context of the running code, to enter again later. */
export function captureContext(): CallerContext {
  return new AsyncResource("PartwiseCall", { requireManualDestroy: true });
}

/** Runs work in a copy of a context. A copy, since `enterWith` would change the original for later work too. */
export function runIn<Result>(context: CallerContext, work: () => Result): Result {
  return context.runInAsyncScope(captureContext).runInAsyncScope(work);
}

/** Runs work that belongs to no caller, so that neither it nor anything it starts keeps a caller's context. */
export function withoutCaller<Result>(work: () => Result): Result {
  return runIn(EMPTY, work);
}

const contextFreeValues = new WeakSet<object>();

/** Marks a value whose functions need no caller's context, so that sending it does not start tracking calls. */
export function contextFree<Value extends object>(value: Value): Value {
  contextFreeValues.add(value);
  return value;
}

/** Whether {@link contextFree} marked the value. */
export function isContextFree(value: object): boolean {
  return contextFreeValues.has(value);
}
