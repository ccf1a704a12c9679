import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { checkJson, tempFolder } from '../support/disk';

const { check, convert } = createRequire(import.meta.url)('specimen');

const page = (body) => `<!-- ucp:example schema=tide -->\n\`\`\`json\n${body}\n\`\`\`\n`;
const harbour = () =>
  tempFolder({
    'specimen.json': {},
    'schemas/tide.json': { properties: { metres: { type: 'number' } } },
    'docs/low.md': page('{ "metres": "low" }'),
  }).root;

test('check resolves to the report that the command line prints', async () => {
  const cwd = harbour();
  const { exit, ...printed } = await checkJson(cwd);
  expect(exit).toBe(1);
  expect(await check({ cwd })).toEqual(printed);
});

test('unsaved text is read in place of a file, or where there is none', async () => {
  const cwd = harbour();
  const texts = { 'docs/low.md': page('{ "metres": 1 }'), 'docs/new.md': page('{ "metres": [] }') };
  const statuses = async (options) => (await check({ cwd, ...options })).examples.map((e) => `${e.file} ${e.status}`);
  expect(await statuses({ texts })).toEqual(['docs/low.md passed', 'docs/new.md failed']);
  expect(await statuses({ texts, paths: ['docs/new.md'] })).toEqual(['docs/new.md failed']);
  const loosened = { 'schemas/tide.json': '{ "properties": { "metres": { "type": "string" } } }' };
  expect(await statuses({ texts: loosened })).toEqual(['docs/low.md passed']);
});

test('a path that does not exist is refused by name', () =>
  expect(check({ cwd: harbour(), paths: ['gone.md'] })).rejects.toThrow('"gone.md" does not exist'));

test('convert goes both ways, and says why when it cannot', () => {
  const keyless = '["jai.iota-1.message.v1","UAI-1","nb-NO","ltr","NFC","tides",["ask","Bergen"]]';
  const keyed = convert(keyless, { to: 'keyed' });
  expect(JSON.parse(keyed).locale).toBe('nb-NO');
  expect(JSON.parse(convert(keyed, { to: 'keyless' }))).toEqual(JSON.parse(keyless));
  expect(() => convert('{}', { to: 'keyed' })).toThrow('it is no UAI-1 or IOTA-1 message');
  expect(() => convert('{\n"a"', { to: 'keyed' })).toThrow('line 2: a colon is missing after "a"');
  expect(() => convert(keyless, { to: 'xml' })).toThrow('"to" must be');
});
