import { Script } from 'node:vm';
import { setV8Flag } from './v8-flags';

/** Two defences against a regular expression that backtracks without end. */

const WORK = Symbol.for('specimen.work');
let runner: Script | undefined;

/** Node can interrupt synchronous code only by running it from a script that has a timeout. */
export function withinTime<T>(milliseconds: number, work: () => T): T | undefined {
  runner ??= new Script(`globalThis[Symbol.for('specimen.work')]()`);
  Reflect.set(globalThis, WORK, work);
  try {
    return runner.runInThisContext({ timeout: milliseconds }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, WORK);
  }
}

let hasLinearEngine = false;

/** V8 has a linear-time engine behind a flag. Where it is gone, or refuses the pattern, the constructor throws. */
export function linearRegExp(source: string): RegExp | undefined {
  try {
    if (!hasLinearEngine) setV8Flag('--enable-experimental-regexp-engine');
    hasLinearEngine = true;
    // eslint-disable-next-line no-invalid-regexp -- `l` asks for that engine
    return new RegExp(source, 'l');
  } catch {
    return undefined;
  }
}
