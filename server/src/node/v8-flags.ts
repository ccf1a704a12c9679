/** Later versions of V8, such as a desktop VS Code has even with Node 20, lack some of the flags and would say so. */
const IS_NODE_20 = process.versions.v8.startsWith('11.3.');

/** Does nothing on a Node too old to load a built-in module late; every flag that we set is only an improvement. */
export function setV8Flag(flag: string): void {
  process.getBuiltinModule?.('node:v8').setFlagsFromString(flag);
}

/**
 * Nobody waits on a command's pauses, and most runs end before an early collection, or a regular expression's machine code, pays.
 * What a run reads stays alive, so its young heap may grow at once, which saves a twentieth.
 */
export function tuneForOneRun(): void {
  tuneForShortWork(
    '--semi-space-growth-factor=16 --interrupt-budget=100000 --no-incremental-marking --regexp-tier-up-ticks=200',
  );
}

export function tuneForTyping(): void {
  // Left to itself, V8 lets garbage reach several times the live heap, and each schema edit drops a whole project.
  setV8Flag('--heap-growing-percent=30');
  tuneForShortWork();
}

let isOptimising = true;

/** Long work needs the optimiser. Resting it otherwise, as it takes a core from the editor, saves a fifth of a keystroke. */
export function optimiseIf(isWorkLong: boolean): void {
  if (IS_NODE_20 && isWorkLong !== isOptimising) setV8Flag(isWorkLong ? '--opt' : '--no-opt');
  isOptimising = isWorkLong;
}

/** A check or a keystroke is over before most of V8's optimising pays for itself, and compiling competes with it for the cores. */
function tuneForShortWork(onNode20 = ''): void {
  setV8Flag('--no-turbo-inlining');
  if (IS_NODE_20) setV8Flag(`--no-parallel-scavenge --no-regexp-peephole-optimization ${onNode20}`);
}
