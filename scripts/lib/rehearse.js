// Usage: node rehearse.js MAIN OUTPUT. Runs `check` in the working folder, and saves the bytecode of all that ran.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';
import { root } from './paths.js';

const [main, output] = process.argv.splice(2, 2, 'check');
const script = new Script(fs.readFileSync(main, 'latin1'));

// V8 takes no bytecode that was saved under other flags, so the command is kept from setting its own.
process.getBuiltinModule = undefined;
process.on('exit', () => {
  fs.writeFileSync(output, script.createCachedData());
  // A configuration above the temporary folder may fail the check, which is no reason to fail the build.
  process.exitCode = 0;
});

const folder = path.join(root, 'dist');
script.runInThisContext()(createRequire(path.join(folder, 'main.cjs')), {}, folder);
