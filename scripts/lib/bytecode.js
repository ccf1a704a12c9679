import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from './paths.js';
import { REHEARSAL_FILES } from './rehearsal-project.js';

/** The files, by name, that `cli/launch.ts` runs a bundle from: its text as a function, and that text with V8's bytecode. */
export function precompiled(bundle) {
  // esbuild leaves other characters than ASCII in regular expressions, and one of them doubles the text in memory.
  const ascii = bundle.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const source = `(function(require,module,__dirname){${ascii}\n})`;
  return [
    ['main.cjs', source],
    [
      `${process.platform}-${process.arch}-${process.versions.v8}.bytecode`,
      Buffer.concat([Buffer.from(source), bytecodeOfACheck(source)]),
    ],
  ];
}

/** A check runs a third of the code, and the bytecode of the rest would only take time to load. */
function bytecodeOfACheck(source) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-rehearsal-'));
  try {
    for (const [name, text] of [...REHEARSAL_FILES, ['main', source]]) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text);
    }
    const rehearse = path.join(root, 'scripts/lib/rehearse.js');
    execFileSync(process.execPath, [rehearse, 'main', 'bytecode'], { cwd: folder, encoding: 'utf8' });
    return fs.readFileSync(path.join(folder, 'bytecode'));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
