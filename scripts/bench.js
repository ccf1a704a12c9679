// Usage: npm run bench [-- PROJECT]
// With no project, it generates one and measures the command line too.
import path from 'node:path';
import { benchCommandLine } from './bench/command-line.js';
import { generateProject } from './bench/generate.js';
import { benchServer } from './bench/server.js';

const [named] = process.argv.slice(2);
const project = named ? { folder: path.resolve(named) } : generateProject();
if (!named) await benchCommandLine(project);
await benchServer(project.folder);
