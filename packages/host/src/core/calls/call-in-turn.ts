import { CallWatcher } from "../supervise/call-watcher.js";
import type { TimeSampler } from "../supervise/time-sampler.js";
import { type HookTarget, PASSED_OVER } from "./hook-target.js";

const IS_ANSWER = {
  pipe: (value: unknown): boolean => value !== undefined,
  first: (value: unknown): boolean => value !== undefined && value !== null,
};

/**
 * Calls plugins one after another, for `pipe` or `first`. It goes on by callback: an `await` and a promise for
 * each plugin would cost more than all the rest of an inline call.
 */
export function callInTurn(
  mode: keyof typeof IS_ANSWER,
  targets: readonly HookTarget[],
  method: string,
  args: unknown[],
  sampler: TimeSampler,
): Promise<unknown> {
  return new Promise((finish, reject) => {
    const isAnswer = IS_ANSWER[mode];
    let watcher: CallWatcher | undefined;
    let index = 0;

    function take(result: unknown): void {
      if (result === PASSED_OVER || !isAnswer(result)) callNext();
      else if (mode === "first") finish(result);
      else {
        args[0] = result;
        callNext();
      }
    }

    function callNext(): void {
      for (let target = targets[index++]; target; target = targets[index++]) {
        const direct = target.direct(method);
        if (!direct) {
          watcher = undefined;
          target.call(method, args, isAnswer).then(take, reject);
          return;
        }

        const member = direct.methodOf(method);
        if (!member) continue;

        watcher ??= new CallWatcher(method, { resolve: take, reject }, sampler);
        direct.send(member, args, watcher);
        return;
      }
      finish(mode === "pipe" ? args[0] : undefined);
    }

    callNext();
  });
}
