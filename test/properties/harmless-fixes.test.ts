import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { joinParsed, readBlock } from '../../server/src/notation/read-block';
import { descendantsOf, pathOf } from '../../server/src/notation/tree';
import { readPage } from '../../server/src/page/read-page';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { blocksOf, PLACES } from '../support/typed-block';
import { SEEDED } from './arbitraries';

const text = { type: 'string' };
const closed = (properties, required) => ({ type: 'object', required, properties, additionalProperties: false });
const crate = closed({ label: text, weight: { type: 'integer' }, marks: { type: 'array', items: text } }, ['label']);
const schema = closed({ code: text, note: text, crate, spare: crate, crates: { type: 'array', items: crate } }, [
  'code',
  'note',
]);

const KEYS = ['code', 'note', 'crate', 'spare', 'crates', 'label', 'weight', 'marks', 'lable', 'zzz'];
const SCALARS = {
  json: ['1.10', '12345678901234567890', '"7"', '"a"', 'true', '1e3'],
  toml: ['1.10', '0x1F', '"7"', "'a'", '"""\na\n\n  b"""', '2026-01-02', '1_000'],
  yaml: ['1.10', '02134', '"7"', 'a, b', '&a b', '&a 1', '*a', '|+\n  a\n', '>-\n  a\n  b', 'a # b', '&a { label: c }'],
};

const entries = (item) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...KEYS), item), { selector: ([key]) => key, minLength: 1, maxLength: 4 });
const shape = entries(fc.oneof(fc.nat(), entries(fc.nat())));

function write(language, fields) {
  const pick = (n) => SCALARS[language][n % SCALARS[language].length];
  const each = (join) =>
    fields.map(([key, value]) =>
      join(key, Array.isArray(value) ? write(language, value) : pick(value), Array.isArray(value)),
    );
  if (language === 'json') return `{\n${each((key, value) => `"${key}": ${value}`).join(',\n')}\n}`;
  if (language === 'yaml')
    return each((key, value, isTable) =>
      isTable ? `${key}:\n${value.replace(/^(?=.)/gm, '  ')}` : `${key}: ${value}`,
    ).join('\n');
  const lines = each((key, value, isTable) => (isTable ? `[${key}]\n${value}` : `${key} = ${value}`));
  return lines.sort((a, b) => Number(a.startsWith('[')) - Number(b.startsWith('['))).join('\n');
}

function read(page: string) {
  const document = new Document('/a.md', page);
  const { root, errors, duplicates } = joinParsed(readBlock(readPage(document).fences[0], document, new Map()));
  const leaves = descendantsOf(root).filter((node) => 'value' in node);
  return { document, slips: errors.length + duplicates.length, leaves };
}

test.each(Object.keys(SCALARS))(
  'after any quick fix, %s parses no worse, and every other value is as it was',
  async (language) => {
    const titles = new Set();
    await fc.assert(
      fc.asyncProperty(shape, fc.constantFrom(...PLACES), fc.nat(), async (fields, [, prefix, eol], pick) => {
        const { workspace, document, diagnostics } = await blocksOf(schema, language, prefix, eol).open(
          write(language, fields),
        );
        const before = read(document.text);
        fc.pre(before.slips === 0 && diagnostics.length > 0);
        for (const { title, edits, path, resolves } of await actions(
          workspace,
          document,
          diagnostics[pick % diagnostics.length],
        )) {
          if (path || !resolves?.subject) continue;
          const page = applyEdits(document.text, edits);
          const after = read(page);
          expect(after.slips, page).toBe(0);
          const subject = before.leaves.filter((leaf) =>
            resolves.subject.path.every((step, i) => pathOf(leaf)[i] === step),
          );
          // An alias follows its anchor, as its author means it to.
          const follows = (leaf) =>
            subject.some(
              (each) => each === leaf || each.yaml?.written === (leaf.yaml?.anchor ?? leaf.yaml?.written ?? leaf),
            );
          const now = new Map(after.leaves.map((leaf) => [pathOf(leaf).join(), leaf.value]));
          const kept = after.leaves.map(({ value }) => value);
          if (/^(Rename|Move|Put it)/.test(title))
            expect(kept.sort(), page).toEqual(before.leaves.map(({ value }) => value).sort());
          else
            for (const leaf of before.leaves.filter((each) => !follows(each)))
              expect(now.get(pathOf(leaf).join()), page).toBe(leaf.value);
          const [changed] = subject;
          if (title.startsWith('Change') && changed.kind === 'number' && !changed.yaml?.anchor)
            expect(now.get(pathOf(changed).join()), page).toBe(document.slice(changed));
          titles.add(title.split(' ')[0]);
        }
      }),
      SEEDED,
    );
    expect([...titles]).toEqual(expect.arrayContaining(['Add', 'Change', 'Move', 'Remove', 'Rename']));
  },
);
