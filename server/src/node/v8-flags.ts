/** Does nothing on a Node too old to load a built-in module late; every flag that we set is only an improvement. */
export function setV8Flag(flag: string): void {
  process.getBuiltinModule?.('node:v8').setFlagsFromString(flag);
}

/** A check or a keystroke is over before most of V8's optimising pays for itself, and compiling competes with it for the cores. */
export function tuneForShortWork(): void {
  setV8Flag('--no-turbo-inlining');
  // Later versions of V8 lack these flags, and would say so.
  if (process.versions.node.startsWith('20.')) setV8Flag('--interrupt-budget=200000 --semi-space-growth-factor=16');
}
