import { createHash } from 'node:crypto';
import v8 from 'node:v8';
import { Script } from 'node:vm';

/** The files, by name, that `cli/launch.ts` runs a bundle from: its text as a function, and V8's bytecode for that. */
export function precompiled(bundle) {
  const hash = createHash('sha256').update(bundle).digest('hex').slice(0, 12);
  // esbuild leaves other characters than ASCII in regular expressions, and one of them doubles the text in memory.
  const ascii = bundle.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const source = `(function(require,module,__dirname){${ascii}\n})//${hash}`;
  // V8 would put off compiling each function until it is called. It takes no bytecode saved under other flags.
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(source);
  v8.setFlagsFromString('--lazy');
  return [
    ['main.cjs', source],
    [`${hash}-${process.platform}-${process.arch}-${process.versions.v8}.bytecode`, script.createCachedData()],
  ];
}
