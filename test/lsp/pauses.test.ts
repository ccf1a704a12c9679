import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { afterRequests, cancellable } from '../../server/src/lsp/pauses';

test('background work waits until every request is answered, even one that fails', async () => {
  const order = [];
  const request = (name, turns, fails) =>
    cancellable({ isCancellationRequested: false }, async () => {
      for (let turn = 0; turn < turns; turn++) await setImmediate();
      order.push(name);
      if (fails) throw new Error(name);
    }).catch(() => {});
  request('first', 1, true);
  const background = afterRequests().then(() => order.push('background'));
  request('second', 3);
  await background;
  expect(order).toEqual(['first', 'second', 'background']);
});
