import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';
import { block, library, LOAN, withScaffold } from '../support/lending-library';
import { changed, pathsIn, SEEDED } from './arbitraries';

const loan = {
  ...LOAN,
  due: '2026-01-01',
  reader: { first_name: 'Ann' },
  notices: [{ kind: 'fine', amount: 1 }],
  delivery: { method: 'post' },
};
const swapLetters = (word) => word[0] + word[2] + word[1] + word.slice(3);

const MISTAKES = {
  drop: (path) => changed(loan, path, () => undefined),
  elide: (path) => changed(loan, path, () => '...'),
  retype: (path) => changed(loan, path, (old) => (typeof old === 'string' ? 7 : String(old))),
  misspellValue: (path) =>
    changed(loan, path, (old) => (typeof old === 'string' && old.length > 2 ? swapLetters(old) : old)),
  misspellKey: (path) =>
    changed(loan, path.slice(0, -1), (parent) =>
      Array.isArray(parent)
        ? parent
        : Object.fromEntries(
            Object.entries(parent).map(([key, child]) => [key === path.at(-1) ? swapLetters(`${key}_`) : key, child]),
          ),
    ),
  empty: (path) => changed(loan, path, (old) => (typeof old === 'object' && !Array.isArray(old) ? {} : old)),
};

const layout = fc.record({
  indent: fc.constantFrom(0, 2, 4, '\t'),
  prefix: fc.constantFrom('', '    ', '> '),
  eol: fc.constantFrom('\n', '\r\n'),
  comments: fc.boolean(),
  head: fc.constantFrom('', 'HTTP/1.1 200 OK\n\n'),
  view: fc.constantFrom('', ' op=create direction=request'),
  options: fc.constantFrom(library, withScaffold),
});

test('every quick fix clears its diagnostic, adds no error, and keeps the layout', async () => {
  let applied = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...pathsIn(loan).slice(1)),
      fc.constantFrom(...Object.keys(MISTAKES)),
      layout,
      async (path, mistake, style) => {
        const { indent, prefix, eol, comments, head, view, options } = style;
        const json = JSON.stringify(MISTAKES[mistake](path), null, indent).replace(/$/gm, comments ? ' // note' : '');
        const page = block(`schema=lend/loan${view}`, head + json)
          .replace(/^(?=[^])/gm, prefix)
          .replaceAll('\n', eol);
        const before = await findingsOf(page, options);
        const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');
        for (const diagnostic of before.diagnostics) {
          for (const { edits, resolves, title, path: file } of await actions(
            before.workspace,
            before.document,
            diagnostic,
          )) {
            if (file || resolves?.start !== diagnostic.start || resolves.message !== diagnostic.message) continue;
            const text = applyEdits(page, edits);
            const after = await findingsOf(text, options);
            expect(
              after.diagnostics.map(({ message }) => message),
              title,
            ).not.toContain(diagnostic.message);
            expect(errorsIn(after).length, title).toBeLessThanOrEqual(
              errorsIn(before).length - Number(diagnostic.severity === 'error'),
            );
            expect(
              text
                .split(eol)
                .slice(0, -1)
                .filter((line) => /[\r\n]/.test(line) || !line.startsWith(prefix)),
              title,
            ).toEqual([]);
            const notes = (each) => each.split('// note').length;
            if (!title.startsWith('Remove')) expect(notes(text), title).toBe(notes(page));
            applied++;
          }
        }
      },
    ),
    SEEDED,
  );
  expect(applied).toBeGreaterThan(SEEDED.numRuns);
});
