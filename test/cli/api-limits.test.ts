import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits';
import { specimen, tempFolder } from '../support/disk';

const onUnix = test.skipIf(process.platform === 'win32');
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const api = (media) =>
  `openapi: 3.1.0\npaths: {/a: {post: {requestBody: {content: {application/json: {${media}}}}}}}\n`;
const BOMB = `a0: &a0 x\n${times(9, (i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]\n`)}`;
const TOO_LARGE = '#'.repeat(LIMITS.fileBytes + 1);

/** Runs under a cap on memory; the runner kills it if it hangs. */
async function findingsIn({ root }) {
  const { stdout } = await specimen(root, ['check', '--format', 'json'], { nodeArgs: ['--max-old-space-size=400'] });
  return JSON.parse(stdout).diagnostics.map(
    ({ file, severity, code, message }) => `${file} ${severity} ${code}: ${message}`,
  );
}

test('a YAML schema past a limit stops its example, and says which limit', async () => {
  const folder = tempFolder({
    'specimen.json': {},
    'schemas/a.yaml': `type: object\n${BOMB}`,
    'docs/a.md': '<!-- specimen:example schema=a -->\n```json\n{}\n```\n',
  });
  expect(await findingsIn(folder)).toEqual([
    expect.stringMatching(/^docs\/a.md error input\/limit: not checked.* a.yaml: .*aliases stand for over/),
    expect.stringMatching(/^schemas\/a.yaml warning input\/limit: .*aliases stand for over/),
  ]);
});

test('a part that is too large is reported where it is referred to', async () => {
  const folder = tempFolder({
    'api.yaml': api('schema: {}, examples: {a: {externalValue: a.yaml}}'),
    'a.yaml': TOO_LARGE,
  });
  expect(await findingsIn(folder)).toEqual([
    'api.yaml warning schema/syntax: not checked, because of a fault in a.yaml: it is larger than 10 MB',
  ]);
});

test('a file under "apis" that is too large is reported', async () => {
  const folder = tempFolder({ 'specimen.json': { apis: 'apis' }, 'apis/a.yaml': TOO_LARGE });
  expect(await findingsIn(folder)).toEqual([
    'apis/a.yaml warning input/limit: this file is not checked: it is larger than 10 MB',
  ]);
});

test('a long chain of references is walked once', async () => {
  const links = 20_000;
  const end = '- get: {parameters: [{name: a, in: query, schema: {type: string}, example: 1}]}';
  const paths = times(links, (i) => `  /a${i}: {$ref: '#/x-chain/${i}'}\n`);
  const chain = times(links, (i) => `- $ref: '#/x-chain/${i + 1}'\n`);
  const folder = tempFolder({ 'api.yaml': `openapi: 3.1.0\npaths:\n${paths}x-chain:\n${chain}${end}` });
  expect(await findingsIn(folder)).toEqual([
    'api.yaml warning api/example: the example must be a string, not a number',
  ]);
});

onUnix('a reference to a pipe is not waited for', async () => {
  const folder = tempFolder({ 'api.yaml': api('schema: {$ref: a.yaml}, example: 1') });
  execFileSync('mkfifo', [folder.at('a.yaml')]);
  expect(await findingsIn(folder)).toEqual([expect.stringMatching(/^api.yaml warning schema\/broken-ref/)]);
});

onUnix('references through links that loop come to an end', async () => {
  const folder = tempFolder({
    'api.yaml': api('schema: {$ref: part.yaml}, example: 1'),
    'part.yaml': 'allOf: [{$ref: a/part.yaml}, {$ref: b/part.yaml}]',
  });
  for (const name of ['a', 'b']) fs.symlinkSync('.', folder.at(name));
  expect(await findingsIn(folder)).toEqual([expect.stringContaining('symbolic links have given over 100 names')]);
});

test('a JSONPath without end is left alone', async () => {
  const schema = 'schema: {properties: {path: {type: string, description: An RFC 9535 JSONPath.}}}';
  const findings = (steps) =>
    findingsIn(tempFolder({ 'api.yaml': api(`${schema}, example: {path: "$${'.a'.repeat(steps)}["}`) }));
  expect(await findings(10)).toEqual([expect.stringContaining('is not a JSONPath')]);
  expect(await findings(1_000_000)).toEqual([]);
});
