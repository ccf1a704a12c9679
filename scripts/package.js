import path from 'node:path';
import { root } from './lib/paths.js';
import { packExtension } from './lib/vsix.js';

await packExtension(path.join(root, 'specimen.vsix'));
