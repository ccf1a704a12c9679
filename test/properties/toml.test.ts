import fc from 'fast-check';
import { parse, stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import {
  insertMembers,
  moveMember,
  removeMember,
  renameKey,
  replaceValue,
  writerOf,
} from '../../server/src/notation/edit';
import { TOML_NOTATION } from '../../server/src/notation/toml';
import { parseToml } from '../../server/src/notation/toml/parse';
import { descendantsOf, pathOf, writtenIn } from '../../server/src/notation/tree';
import { valueOf } from '../../server/src/notation/value';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { blocksOf, PLACES } from '../support/typed-block';
import { changed, schema, SEEDED } from './arbitraries';
import { editsWith, expectSurvival, mangle } from './mangling';
import { asToml, table } from './toml-styles';

const place = fc.constantFrom(...PLACES);
const choices = fc.array(fc.nat(), { minLength: 8, maxLength: 8 });

test('a value gets the same findings written as JSON and as TOML', async () => {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(schema, table, choices, place, async (rules, data, style, [, prefix, eol]) => {
      fc.pre(Object.keys(data).length > 0);
      const told = async (language, body) => {
        const { status, diagnostics } = await blocksOf(rules, language, prefix, eol).open(body);
        return { status, findings: diagnostics.map(({ code, message }) => `${code}: ${message}`).sort() };
      };
      const toml = style[0] % 2 ? stringify(data) : asToml(data, style);
      const asJson = await told('json', JSON.stringify(parse(toml), null, 2));
      expect(await told('toml', toml)).toEqual(asJson);
      statuses.add(asJson.status);
    }),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 2) },
  );
  expect([...statuses]).toEqual(expect.arrayContaining(['passed', 'failed']));
});

const awkward = fc.oneof(fc.string(), fc.constantFrom('...', 'a.b', "'", '\x7f', 'a\nb', '# a', '😀'));

test('an edit changes the value as it says, and keeps the margin, line endings and comments', () =>
  fc.assert(
    fc.property(
      table,
      choices,
      place,
      fc.nat(),
      fc.oneof(table, awkward),
      awkward,
      (data, style, [, prefix, eol], pick, fresh, word) => {
        const toml = `# top\n${asToml(data, style).replace(/(?<=.)$/gm, pick % 2 ? ' # note' : '')}\n`;
        const document = new Document('', toml.replace(/^(?=[^])/gm, prefix).replaceAll('\n', eol));
        const bare = (text) => text.replace(/^>/gm, ' ');
        const nodes = descendantsOf(writtenIn(TOML_NOTATION, parseToml(bare(document.text))).root);
        const node = nodes[(pick >> 1) % nodes.length];
        const { member, parent } = node;
        const [path, name] = [pathOf(node), ['a', 'b', 'c', '__proto__'].includes(word) ? 'd' : word];
        const without = member && changed(data, path, () => undefined);
        const adding = (to, at, key, added) => changed(to, at, (old) => ({ ...old, [key]: added }));
        const homes = nodes.filter(
          (home) =>
            member &&
            home.kind === 'object' &&
            !home.members.has(member.name) &&
            [home.parent, home].includes(home === parent.parent ? home : parent) &&
            home !== node,
        );
        const cases = [
          !node.scattered && [[replaceValue(document, node, fresh)], changed(data, path, () => fresh)],
          node.kind === 'object' &&
            nodes.length > 1 && [
              insertMembers(document, node, [[name, writerOf(document, node, fresh)]]),
              adding(data, path, name, fresh),
            ],
          member && [removeMember(document, parent, member), without],
          member && [renameKey(member, name), adding(without, pathOf(parent), name, valueOf(node))],
          ...homes.map((home) => [
            moveMember(document, parent, member, home),
            adding(without, pathOf(home), member.name, valueOf(node)),
            true,
          ]),
        ];
        for (const [edits, expected, mayDecline] of cases.filter(Boolean)) {
          if (mayDecline && edits.length === 0) continue;
          const text = applyEdits(document.text, edits);
          expect(parse(bare(text)), `${document.text}\n${text}`).toEqual(expected);
          const lines = text.split(eol).slice(0, -1);
          expect(lines.filter((line) => /[\r\n]/.test(line) || !line.startsWith(prefix.trimEnd()))).toEqual([]);
          if (!node.scattered) expect(text.split('# note').length, text).toBe(document.text.split('# note').length);
        }
      },
    ),
    { ...SEEDED, numRuns: SEEDED.numRuns * 4 },
  ));

const scrap = fc.constantFrom(
  '"""',
  "'''",
  "'",
  '#',
  '.',
  ' = ',
  '[a]\n',
  '[[a]]\n',
  '[a.b]\n',
  'a.b = 1\n',
  'b.c.a = {}\n',
  '{% a %}',
  '\0',
);
const edits = editsWith(scrap);

test('the reader agrees with smol-toml on what is TOML, and on its value', () =>
  fc.assert(
    fc.property(table, choices, edits, (data, style, changes) => {
      // Here a carriage return alone ends a line, as it does in an editor.
      const text = mangle(asToml(data, style), changes.slice(0, 2)).replace(/\r(?!\n)/g, '\n');
      const { errors, duplicates, root } = parseToml(text);
      let expected;
      try {
        expected = parse(text.replaceAll('\r\n', '\n'), { integersAsBigInt: false });
      } catch {
        expected = 'not TOML';
      }
      expect(errors.length + duplicates.length > 0 ? 'not TOML' : valueOf(root), text).toEqual(expected);
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 5 },
  ));

const LOAN = `id = 7 # a
status = 'opne'
reader.first_name = """
Ann"""
notices = [
  { kind = "fine", ... },
  ...
]

[[items]]
copies = {{ ucp_version }}

[items.book]
titel = ...
`;

test.each([
  [
    '/docs/page.md',
    PLACES.map(([, prefix]) => blocksOf({}, 'toml', prefix).page(LOAN).replace('schema=a', 'schema=lend/loan')).join(
      '\n',
    ),
  ],
  ['/docs/loan.toml', `#:schema ../schemas/lend/loan.json\n${LOAN}`],
])('mangled TOML in %s crashes nothing, and every range lies inside it', (path, original) =>
  fc.assert(
    fc.asyncProperty(edits, fc.nat(), (changes, cursor) => expectSurvival(path, mangle(original, changes), cursor)),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 2) },
  ),
);
