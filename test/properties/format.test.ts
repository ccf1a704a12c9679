import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { formatAction } from '../../server/src/features/format-example';
import { readPage } from '../../server/src/page/read-page';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { fileSite } from '../../server/src/workspace/sites';
import { fixture } from '../support/fixture';
import { SEEDED } from './arbitraries';

const { workspace } = fixture('//- /unused.txt\n');
const text = fc.constantFrom(
  'a',
  'two  words',
  '{ "a": [1, 2] }',
  '// no',
  'a:  b',
  '- x',
  'one\n  two\n\nthree\n',
  '',
  'é',
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)), tie('holder')),
  holder: fc.oneof(
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const place = fc.record({ margin: fc.constantFrom('', '    ', '> '), eol: fc.constantFrom('\n', '\r\n') });

/** The body after formatting, which must leave the page around it alone and have nothing more to do. */
function formatted(language, body, { margin, eol }) {
  const head = `<!-- specimen:example schema=a -->\n~~~${language}\n`;
  const format = (page) => {
    const document = new Document('/a.md', page);
    return formatAction(fileSite(workspace, document), readPage(document).fences[0]).flatMap(({ edits }) => edits);
  };
  const page = `${head}${body}\n~~~`.replace(/^/gm, margin).replaceAll('\n', eol);
  const after = applyEdits(page, format(page));
  expect(format(after)).toEqual([]);
  const lines = after.split(eol);
  expect(lines.filter((line) => /[\r\n]/.test(line) || !line.startsWith(margin.trimEnd()))).toEqual([]);
  const plain = lines.map((line) => line.slice(margin.length)).join('\n');
  expect([plain.slice(0, head.length), plain.slice(-4)]).toEqual([head, '\n~~~']);
  return plain.slice(head.length, -4);
}

test('formatting JSON changes white space alone, and gives one layout for any', () => {
  const gap = fc.constantFrom('', ' ', '   ', '\n', '\n     ');
  const remark = fc.constantFrom('', '', '', ' // one\n', '\n// two\n', ' /* three */', '\n\n');
  fc.assert(
    fc.property(value, fc.infiniteStream(gap), fc.infiniteStream(remark), place, (data, gaps, remarks, where) => {
      const tokens = JSON.stringify([data]).match(/"(?:[^"\\]|\\.)*"|[\w-]+|./g);
      const scatter = (stream) => tokens.reduce((all, token) => all + stream.next().value + token);
      const unindented = (body) => body.replace(/^ +/gm, '');
      expect(unindented(formatted('json', scatter(gaps), where))).toBe(
        unindented(formatted('json', tokens.join(''), where)),
      );
      const before = scatter(remarks);
      const after = formatted('jsonc', before, where);
      expect(parse(after)).toEqual([data]);
      expect(after.replace(/\s/g, '')).toBe(before.replace(/\s/g, ''));
    }),
    SEEDED,
  );
});

test('formatting YAML keeps its value', () => {
  let changed = 0;
  fc.assert(
    fc.property(value, fc.integer({ min: 3, max: 6 }), place, (data, indent, where) => {
      const before = dump({ data, more: { last: 1 } }, { indent }).trimEnd();
      const after = formatted('yaml', before, where);
      expect(load(after)).toEqual(load(before));
      changed += Number(after.endsWith('more:\n  last: 1'));
    }),
    SEEDED,
  );
  expect(changed).toBeGreaterThan(SEEDED.numRuns * 0.7);
});
