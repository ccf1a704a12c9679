import path from 'node:path';
import { root } from './lib/paths.js';
import { packExtension } from './lib/vsix.js';

await packExtension(path.resolve(process.argv[2] ?? path.join(root, 'specimen.vsix')));
