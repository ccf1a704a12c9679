import { expect, test } from 'vitest';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { checkPath } from '../../server/src/workspace/check';
import { actionsAt } from '../support/checks';

const SCHEMA = { properties: { port: { type: 'string' }, old: { ucp_response: 'omit' } } };
const at = (body, config = '{}') =>
  actionsAt(`<!-- specimen:example schema=tide -->\n'''json\n${body}\n'''`, {
    files: { '/specimen.json': config, '/schemas/tide.json': SCHEMA },
  });
const HINTS = '{ "port": "a", "hints": 1 }';
const ALLOW = 'Allow the field "hints"';

test.each([
  [
    HINTS,
    ALLOW,
    '{\r\n\t"docs": "docs"\r\n}',
    '{\r\n\t"docs": "docs",\r\n\t"allowedFields": [\r\n\t\t"hints"\r\n\t]\r\n}',
    [],
  ],
  [HINTS, ALLOW, '{ "allowedFields": ["a"] }', '{ "allowedFields": ["a", "hints"] }', []],
  [HINTS, ALLOW, '{ "allowedFields": [\r\n\t"a"\r\n] }', '{ "allowedFields": [\r\n\t"a",\r\n\t"hints"\r\n] }', []],
  [
    '{ "a[*]": 1 }',
    'Allow the field "a[*]"',
    '{ "allowedFields": [] }',
    '{ "allowedFields": [ "a\\\\[\\\\*\\\\]" ] }',
    [],
  ],
  [
    HINTS,
    'Turn off example/unknown-field',
    '{ "rules": { "example/unknown-field": "info" } }',
    '{ "rules": { "example/unknown-field": "off" } }',
    [],
  ],
  [
    '{ "port": 1 }',
    'Make example/invalid a warning',
    '{ "rules": { "example/format": "off" } }',
    '{ "rules": { "example/format": "off", "example/invalid": "warning" } }',
    ['warning'],
  ],
])('%s: %s, in %j', async (body, title, before, after, left) => {
  const { workspace, document, all } = await at(body, before);
  const { path, edits, preferred } = all.find((action) => action.title === `${title} in specimen.json`);
  expect([path, applyEdits(before, edits), preferred]).toEqual(['/specimen.json', after, undefined]);
  workspace.edit(new Document(path, after));
  expect((await checkPath(workspace, document.path)).diagnostics.map(({ severity }) => severity)).toEqual(left);
});

test('for a warning, removing the field comes after allowing it, and is never preferred', async () => {
  const titles = async (body) =>
    (await at(body)).all.flatMap(({ kind, title, preferred }) =>
      kind === 'quickfix' ? `${preferred ? '* ' : ''}${title}` : [],
    );
  expect((await titles(HINTS)).slice(-3)).toEqual([
    `${ALLOW} in specimen.json`,
    'Remove "hints"',
    'Turn off example/unknown-field in specimen.json',
  ]);
  expect(await titles('{ "port": "a", "old": 1 }')).toContain('Remove "old"');
});

test('a configuration that does not parse is left alone', async () => {
  const { all, offered } = await at(HINTS, '{ "docs": ');
  expect(offered.length).toBeGreaterThan(0);
  expect(all).toEqual(offered);
});
