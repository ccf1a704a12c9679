import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import { expect, test } from 'vitest';
import {
  insertMembers,
  moveMember,
  removeMember,
  renameMember,
  replaceValue,
  writerOf,
} from '../../server/src/notation/edit';
import { descendantsOf, pathOf, writtenIn } from '../../server/src/notation/tree';
import { valueOf } from '../../server/src/notation/value';
import { YAML_NOTATION } from '../../server/src/notation/yaml';
import { parseYaml } from '../../server/src/notation/yaml/parse';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';
import { SCHEMAS } from '../support/lending-library';
import { changed, elide, pathsIn, schema, SEEDED, value } from './arbitraries';
import { editsWith, expectSurvival, mangle } from './mangling';

const style = fc.record({
  indent: fc.constantFrom(2, 4),
  flowLevel: fc.constantFrom(-1, -1, 0, 1, 2),
  seqNoIndent: fc.boolean(),
  seqInlineFirst: fc.boolean(),
  forceQuotes: fc.boolean(),
});
const place = fc.record({ prefix: fc.constantFrom('', '    ', '> '), eol: fc.constantFrom('\n', '\r\n') });
const placed = (text, { prefix, eol }) => text.replace(/^(?=[^])/gm, prefix).replaceAll('\n', eol);
const fence = (attributes, language, body) =>
  `<!-- specimen:example ${attributes} -->\n\`\`\`${language}\n${body.trimEnd()}\n\`\`\`\n`;

const withDots = (old) =>
  Array.isArray(old) ? [...old, '...'] : old?.constructor === Object ? { ...old, '...': '...' } : old;

test('a value gets the same findings written as JSON and as YAML', async () => {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(schema, value, fc.option(fc.nat()), style, place, async (rules, whole, hidden, options, where) => {
      const paths = pathsIn(whole);
      const data =
        hidden === null ? whole : changed(whole, paths[hidden % paths.length], hidden % 2 ? elide : withDots);
      const files = { '/specimen.json': { schemaBase: 'schemas' }, '/schemas/a.json': rules };
      const told = async (language, body) => {
        const { status, diagnostics } = await findingsOf(placed(fence('schema=a', language, body), where), { files });
        return { status, findings: diagnostics.map(({ code, message }) => `${code}: ${message}`).sort() };
      };
      const asJson = await told('json', JSON.stringify(data, null, 2));
      expect(await told('yaml', dump(data, { ...options, noRefs: true }))).toEqual(asJson);
      statuses.add(asJson.status);
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 2 },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(['passed', 'failed']));
});

const awkward = fc.oneof(
  fc.string(),
  fc.constantFrom(
    '...',
    'no',
    '1.0',
    'a: b',
    'a, b',
    '# a',
    '- a',
    '<<',
    'a\nb',
    ' a',
    '{{ a }}',
    '---',
    '\u2028',
    '😀',
  ),
);

test('an edit changes the value as it says, and keeps the margin, line endings and comments', () =>
  fc.assert(
    fc.property(
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), value, { minKeys: 1, noNullPrototype: true }),
      style,
      place,
      fc.boolean(),
      fc.nat(),
      fc.oneof(value, awkward),
      awkward,
      (data, options, where, commented, pick, fresh, word) => {
        const yaml = dump(data, { ...options, noRefs: true }).replace(/(?<=.)$/gm, commented ? ' # note' : '');
        const document = new Document('', placed(yaml, where));
        const read = (text) =>
          writtenIn(YAML_NOTATION, parseYaml(text.replace(/^>/gm, ' '), 0, { variables: new Map() }));
        const nodes = descendantsOf(read(document.text).root);
        const node = nodes[pick % nodes.length];
        const { member, parent } = node;
        const [path, name] = [pathOf(node), ['a', 'b', 'c', '__proto__'].includes(word) ? 'd' : word];
        const without = member && changed(data, path, () => undefined);
        const adding = (to, at, key, added) => changed(to, at, (old) => ({ ...old, [key]: added }));
        const outer = parent?.parent;
        const isLeaf = node.kind !== 'object' && node.kind !== 'array';
        const cases = [
          [[replaceValue(document, node, fresh)], changed(data, path, () => fresh), isLeaf],
          node.kind === 'object' && [
            insertMembers(document, node, [[name, writerOf(document, node, fresh)]]),
            adding(data, path, name, fresh),
            true,
          ],
          member && [removeMember(document, parent, member), without, isLeaf],
          member && [[renameMember(member, name)], adding(without, pathOf(parent), name, valueOf(node)), true],
          member &&
            outer?.kind === 'object' &&
            !outer.members.has(member.name) && [
              moveMember(document, parent, member, outer),
              adding(without, pathOf(outer), member.name, valueOf(node)),
              isLeaf,
            ],
        ];
        for (const [edits, expected, keepsComments] of cases.filter(Boolean)) {
          const text = applyEdits(document.text, edits);
          const { errors, root, hasElision } = read(text);
          expect({ errors, hasElision }, text).toEqual({ errors: [], hasElision: false });
          expect(valueOf(root), text).toEqual(expected);
          const lines = text.split(where.eol).slice(0, -1);
          expect(lines.filter((line) => /[\r\n]/.test(line) || !line.startsWith(where.prefix))).toEqual([]);
          if (keepsComments) expect(text.split('# note').length, text).toBe(document.text.split('# note').length);
        }
      },
    ),
    { ...SEEDED, numRuns: SEEDED.numRuns * 4 },
  ));

const LOAN = `id: 7 # a
status: 'opne'
items:
  - &item
    book: { isbn: "1", titel: ... }
    copies: 0
  - <<: *item
    first_name: >-
      Ann
  - ...
notices:
- kind: fine
  ...
reader:
`;
const PAGE = [
  fence('schema=lend/loan', 'yaml', `${LOAN}---\nid: {{ ucp_version }}`),
  placed(fence('schema=lend/loan partial', 'yml', LOAN), { prefix: '> ', eol: '\n' }),
].join('\n');
const scrap = fc.constantFrom(
  '&a ',
  '*a',
  '*item',
  '<<: ',
  '? ',
  ': ',
  '|',
  '>\n',
  "'",
  ' #',
  '# ...',
  '---\n',
  '\n...\n',
  '!!',
  '%',
  '\n  ',
  '\0',
);
const edits = editsWith(scrap);

test('whatever the reader takes for sound, js-yaml gives the same value or refuses', () => {
  let compared = 0;
  fc.assert(
    fc.property(value, style, edits, (data, options, changes) => {
      const text = mangle(dump({ data }, options), changes.slice(0, 2));
      const { sound, root } = parseYaml(text);
      // js-yaml merges nothing by default, and turns a key into a value before it turns it into a name.
      const isComparable = descendantsOf(root).every(({ member }) => !member || /^[a-z]+$/.test(member.name));
      if (!sound || !isComparable || text.includes('<<')) return;
      let expected;
      try {
        expected = load(text);
      } catch {
        return;
      }
      expect(valueOf(root), text).toEqual(expected);
      compared++;
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 5 },
  );
  expect(compared).toBeGreaterThan(SEEDED.numRuns);
});

test.each([
  ['/docs/page.md', PAGE],
  ['/schemas/lend/hold.yaml', dump({ ...SCHEMAS['lend/loan'], $id: 'hold', requierd: ['id'] })],
])('mangled YAML in %s crashes nothing, and every range lies inside it', (path, original) =>
  fc.assert(
    fc.asyncProperty(edits, fc.nat(), (changes, cursor) => expectSurvival(path, mangle(original, changes), cursor)),
    SEEDED,
  ),
);
