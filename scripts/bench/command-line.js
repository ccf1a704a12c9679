import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bin, env } from '../lib/built-command.js';
import { generateApi, generateProject } from './generate.js';
import { median, report, timed } from './timing.js';

const ROUNDS = 3;

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const counted = (output, { examples, mistakes }) =>
  assert.match(output, new RegExp(`^${examples - mistakes} passed, ${mistakes} failed`, 'm'));
const warned = (output, { mistakes }) =>
  assert.equal(output.match(/warning api\/example: "grade" must be one of/g)?.length, mistakes);

const json = { label: 'cold check', generate: generateProject, args: [bin, 'check'], verify: counted };

/** Each is a command with its input and its right result, and another such to measure it by. */
export const COLD_RUNS = {
  json: { ...json, yardstick: { ...json, label: 'plain Ajv', args: [script('plain-ajv.js')] } },
  yaml: {
    ...json,
    label: 'YAML schemas and examples',
    generate: (size) => generateProject({ ...size, notation: 'yaml' }),
    yardstick: { ...json, label: 'the same in JSON' },
  },
  openapi: {
    label: 'OpenAPI document',
    generate: generateApi,
    args: [bin, 'check', 'openapi.yaml'],
    verify: warned,
    yardstick: { label: 'js-yaml and Ajv', generate: generateApi, args: [script('plain-openapi.js')], verify: counted },
  },
  infer: {
    ...json,
    label: 'check --infer, with no set-up',
    generate: (size) => generateProject({ ...size, annotated: false }),
    args: [bin, 'check', '--infer'],
    yardstick: { ...json, label: 'the same annotated' },
  },
};

export async function benchColdRuns(run) {
  const runners = [runnerOf(run.yardstick, 1), runnerOf(run, 1), runnerOf(run, 10)];
  const times = runners.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [i, runner] of runners.entries()) times[i].push(await runner());
  const [yardstick, once, tenfold] = times.map(median);
  report(run.label, once, run.yardstick.label, yardstick);
  report('  at ten times the size', tenfold, 'the line above', once);
}

function runnerOf({ generate, args, verify }, copies) {
  const input = generate({ copies });
  return () => timed(() => verify(String(spawnSync(process.execPath, args, { cwd: input.folder, env }).stdout), input));
}
