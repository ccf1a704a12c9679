import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `assertion` until it stops throwing, and returns its result. Past the deadline, its error stands. */
export async function eventually(assertion, timeout = 30_000) {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
