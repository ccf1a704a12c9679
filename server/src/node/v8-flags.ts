/** Later versions of V8 lack some of the flags, and would say so. */
const IS_NODE_20 = process.versions.node.startsWith('20.');

/** Does nothing on a Node too old to load a built-in module late; every flag that we set is only an improvement. */
export function setV8Flag(flag: string): void {
  process.getBuiltinModule?.('node:v8').setFlagsFromString(flag);
}

/** A check or a keystroke is over before most of V8's optimising pays for itself, and compiling competes with it for the cores. */
export function tuneForShortWork(): void {
  setV8Flag('--no-turbo-inlining');
  if (IS_NODE_20)
    setV8Flag('--interrupt-budget=200000 --semi-space-growth-factor=16 --no-regexp-peephole-optimization');
}

/** Nobody waits on a command's pauses, and most runs end before a collection that is begun early would. */
export function tuneForOneRun(): void {
  tuneForShortWork();
  if (IS_NODE_20) setV8Flag('--no-incremental-marking');
}
