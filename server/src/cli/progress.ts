import { printable } from '../text/escape';

const QUIET_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 80;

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
