import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bin, env } from '../lib/built-command.js';
import { generateApi, generateProject, generatePublished, generateRequests } from './generate.js';
import { median, report, timed } from './timing.js';

const ROUNDS = 3;
const OPERATIONS_IN_FIVE_MEGABYTES = 1770;

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const counted = (output, { examples, mistakes }) =>
  assert.match(output, new RegExp(`^${examples - mistakes} passed, ${mistakes} failed`, 'm'));
const warned = (output, { mistakes }) =>
  assert.equal(
    JSON.parse(output).diagnostics.filter(({ message }) => message.includes('"grade" must be one of')).length,
    mistakes,
  );
const asJson = (...paths) => [bin, 'check', ...paths, '--format', 'json'];

const json = { label: 'cold check', generate: generateProject, args: [bin, 'check'], verify: counted };
const infer = {
  ...json,
  label: 'check --infer, with no set-up',
  generate: (size) => generateProject({ ...size, annotated: false }),
  args: [bin, 'check', '--infer'],
};
const large = {
  label: 'an API document of 5 MB',
  generate: (size) => generateApi({ ...size, notation: 'json', operations: OPERATIONS_IN_FIVE_MEGABYTES }),
  args: asJson('openapi.json'),
  verify: warned,
};
const requests = (label, language) => ({
  label,
  generate: (size) => generateRequests({ ...size, language }),
  args: asJson(),
  verify: warned,
});

/** Each is a command with its input and its right result, and another such to measure it by. */
export const COLD_RUNS = {
  json: { ...json, yardstick: { ...json, label: 'plain Ajv', args: [script('plain-ajv.js')] } },
  yaml: {
    ...json,
    label: 'YAML schemas and examples',
    generate: (size) => generateProject({ ...size, notation: 'yaml' }),
    yardstick: { ...json, label: 'the same in JSON' },
  },
  toml: {
    ...json,
    label: 'TOML examples',
    generate: (size) => generateProject({ ...size, notation: 'toml' }),
    yardstick: { ...json, label: 'the same in JSON' },
  },
  curl: { ...requests('curl commands', 'sh'), yardstick: requests('the same as HTTP', 'http') },
  openapi: {
    label: 'OpenAPI document',
    generate: generateApi,
    args: asJson('openapi.yaml'),
    verify: warned,
    yardstick: { label: 'js-yaml and Ajv', generate: generateApi, args: [script('plain-openapi.js')], verify: counted },
  },
  large: {
    ...large,
    yardstick: {
      ...large,
      label: 'JSON.parse',
      args: ['-p', 'Object.keys(JSON.parse(fs.readFileSync("openapi.json")).paths).length'],
      verify: (output, { examples }) => assert.equal(Number(output), examples),
    },
  },
  infer: { ...infer, yardstick: { ...json, label: 'the same annotated' } },
  published: {
    ...infer,
    label: '9,600 files, mostly copies',
    generate: generatePublished,
    yardstick: { ...infer, label: 'the same with no copies' },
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
  const options = { cwd: input.folder, env, maxBuffer: Infinity };
  return async () => {
    let output;
    const time = await timed(() => (output = spawnSync(process.execPath, args, options).stdout));
    verify(String(output), input);
    return time;
  };
}
