/** Does nothing on a Node too old to load a built-in module late; every flag that we set is only an improvement. */
export function setV8Flag(flag: string): void {
  process.getBuiltinModule?.('node:v8').setFlagsFromString(flag);
}
