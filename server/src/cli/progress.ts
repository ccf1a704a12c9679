import type { Steps } from '../base/steps';
import { printable } from '../text/escape';

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 80;

/** Does long work at once, and shows that it is going on. */
export function showing<T>(label: string, steps: Steps<T>, progress?: (text?: string) => void): T {
  for (let done = 1; ; done++) {
    const step = steps.next();
    progress?.(step.done ? undefined : `${label}: ${done} files and folders so far`);
    if (step.done) return step.value;
  }
}

/** One line of standard error that is written over, and that a quick run never shows. */
export function progressLine(): (text?: string) => void {
  let due = performance.now() + QUIET_MILLISECONDS;
  let isShown = false;
  return (text) => {
    if (text === undefined ? !isShown : performance.now() < due) return;
    due = performance.now() + REDRAW_MILLISECONDS;
    isShown = text !== undefined;
    process.stderr.write(`\r\x1b[K${printable(text ?? '').slice(0, (process.stderr.columns || 80) - 1)}`);
  };
}
