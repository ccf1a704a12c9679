import fc from 'fast-check';
import * as pathe from 'pathe';
import { createWorkspace } from '../../server/src/specimen';
import { describe, expect, test } from 'vitest';
import { dirname, join, normalize, relative, resolve } from '../../server/src/base/paths';
import { checkPath } from '../../server/src/workspace/check';
import { memoryHost } from '../support/memory-host';
import { block } from '../support/lending-library';

describe('a network share is a root', () => {
  test('that nothing climbs above', () => {
    expect(dirname('//nas/specs/docs/a.md')).toBe('//nas/specs/docs');
    expect(dirname('//nas/specs/docs')).toBe('//nas/specs');
    expect(dirname('//nas/specs')).toBe('//nas/specs');
    expect(join('//nas/specs/docs', '../../../other/share')).toBe('//nas/specs/other/share');
    expect(resolve('\\\\nas\\specs\\', '..')).toBe('//nas/specs');
  });

  test('that no written path leaves for another host', () => {
    expect(resolve('//nas/specs/a', '\\\\nas\\specs\\b')).toBe('//nas/specs/b');
    expect(resolve('//nas/specs/a', '//other/share')).toBe('//nas/specs/other/share');
    expect(resolve('C:/a', '//other/share')).toBe('/other/share');
    expect(resolve('//nas/specs/a', 'c:\\b')).toBe('C:/b');
  });

  test('that relative paths stay within', () => {
    expect(relative('//nas/specs', '//NAS/specs/docs/a.md')).toBe('docs/a.md');
    expect(relative('//nas/specs/docs', '//nas/specs')).toBe('..');
    expect(relative('C:/a', '//nas/specs/a.md')).toBe('//nas/specs/a.md');
    expect(relative('//nas/specs', 'C:/a.md')).toBe('C:/a.md');
  });
});

describe.each([
  ['heeds case', (path) => path],
  ['ignores case', (path) => path.toLowerCase()],
])('on a disk that %s', (_, fold) => {
  async function messages(path, more) {
    const written = { '/specimen.json': '{}', '/schemas/parts/hull.json': '{ "type": "object" }', ...more };
    const host = memoryHost(new Map(Object.entries(written)));
    const { stat, read, list } = host.files;
    const files = {
      ...host.files,
      stat: (at) => stat(at) ?? stat(fold(at)),
      read: (at) => read(stat(at) ? at : fold(at)),
      list: (at) => list(stat(at) ? at : fold(at)),
    };
    const { diagnostics } = await checkPath(createWorkspace({ ...host, files }), path);
    return diagnostics.map(({ message }) => message);
  }

  test.each(['parts/Hull', 'Parts/hull'])('schema=%s is not found', async (name) => {
    expect(await messages('/docs/a.md', { '/docs/a.md': block(`schema=${name}`, {}) })).toEqual([
      `there is no ${name}.json in the schema folder; did you mean "parts/hull"?`,
    ]);
  });

  test.each(['parts/Hull.json', 'PARTS/hull.json'])('$ref %s leads nowhere', async ($ref) => {
    expect(await messages('/schemas/boat.json', { '/schemas/boat.json': JSON.stringify({ $ref }) })).toEqual([
      `$ref "${$ref}" leads nowhere: there is no ${$ref}; did you mean "parts/hull.json"?`,
    ]);
  });

  test('a configured folder needs its own case', async () => {
    expect(await messages('/specimen.json', { '/specimen.json': '{ "schemaBase": "Schemas" }' })).toEqual([
      'specimen.json: "schemaBase" names "Schemas", but there is no such folder; did you mean "schemas"?',
    ]);
  });
});

test('tidy paths, which take a short cut, get the answers that pathe gives', () => {
  const name = fc.constantFrom('a', 'b.json', '.', '..', '.x', '', 'c d', 'e\\f', 'C:');
  const path = fc
    .tuple(fc.constantFrom('/a', 'C:/a', 'c:/a', 'a'), fc.array(name, { maxLength: 4 }))
    .map(([root, names]) => [root, ...names].join('/'));
  fc.assert(
    fc.property(path, fc.array(name, { maxLength: 2 }), (folder, names) => {
      const inner = [folder, ...names].join('/');
      expect(dirname(inner)).toBe(pathe.dirname(inner));
      expect(normalize(inner)).toBe(pathe.normalize(inner));
      expect(join(folder, ...names)).toBe(pathe.join(folder, ...names));
      expect(relative(folder, inner)).toBe(pathe.relative(folder, inner));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
