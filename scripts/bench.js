// Usage: npm run bench [-- [PROJECT] [--only PART,PART]]
// With a project, it runs the parts that measure the server on it. With none, it runs every part on generated input.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { benchColdRuns, COLD_RUNS } from './bench/command-line.js';
import { generateProject, generatePublished } from './bench/generate.js';
import { benchHolds } from './bench/holds.js';
import { benchMemory } from './bench/memory.js';
import { benchRename } from './bench/rename.js';
import { benchServer } from './bench/server.js';
import { benchSurvey } from './bench/survey.js';
import { subjectIn } from './bench/subject.js';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: 'string' } } });
const [project] = positionals;

let found;
const subject = () => (found ??= subjectIn(project ? path.resolve(project) : generateProject().folder));
const onAnyProject = {
  server: async () => benchServer(await subject()),
  memory: async () => benchMemory(await subject()),
  survey: () => benchSurvey(project ? path.resolve(project) : generatePublished().folder),
};
const parts = project
  ? onAnyProject
  : {
      ...Object.fromEntries(Object.entries(COLD_RUNS).map(([name, run]) => [name, () => benchColdRuns(run)])),
      rename: benchRename,
      ...onAnyProject,
      holds: benchHolds,
    };

const wanted = values.only?.split(',') ?? Object.keys(parts);
if (!wanted.every((name) => Object.hasOwn(parts, name)))
  throw new Error(`--only takes any of ${Object.keys(parts).join(', ')}`);
for (const name of wanted) await parts[name]();
