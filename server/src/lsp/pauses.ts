import { setImmediate } from 'node:timers/promises';
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { Cancelled } from '../base/errors';
import { optimiseIf } from '../node/v8-flags';
import type { Pause } from '../workspace/format';

export const TURN_MILLISECONDS = 20;

/** Lets other messages in once a turn's time is up, and ends the work if `isUnwanted` then says so. */
export function pauseUnless(isUnwanted?: () => boolean, beforeWaiting?: () => void): Pause {
  let since = performance.now();
  const wait = async (): Promise<void> => {
    optimiseIf(true);
    beforeWaiting?.();
    // Reading a message and handling it take a turn of the event loop each.
    for (let turn = 0; turn < 3; turn++) await setImmediate();
    since = performance.now();
    if (isUnwanted?.()) throw new Cancelled();
  };
  return () => (performance.now() - since < TURN_MILLISECONDS ? undefined : wait());
}

const unanswered = new Set<Promise<unknown>>();

/** Answers a request with work that pauses, and with LSP's own error if the client cancels it. */
export async function cancellable<T>(token: CancellationToken, work: (pause: Pause) => Promise<T>): Promise<T> {
  const answer = work(pauseUnless(() => token.isCancellationRequested));
  unanswered.add(answer);
  try {
    return await answer;
  } catch (error) {
    throw error instanceof Cancelled ? new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled') : error;
  } finally {
    unanswered.delete(answer);
  }
}

/** For work that nobody waits for, and that would otherwise take the turns which a request leaves to the client. */
export async function afterRequests(): Promise<void> {
  while (unanswered.size > 0) await Promise.allSettled(unanswered);
}
