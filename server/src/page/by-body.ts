import type { Context } from './outline';
import type { Fence } from './page';

/** Keeps what `ask` says of a fence while its body stays the same, though each keystroke moves it. */
export function keptByBody<T>(ask: (fence: Fence) => T): (fence: Fence) => T {
  const answers = new WeakMap<Context, { body: string; answer: T }>();
  return (fence) => {
    const { context, body } = fence;
    let known = answers.get(context);
    if (known?.body !== body) answers.set(context, (known = { body, answer: ask(fence) }));
    return known.answer;
  };
}
