import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../server/src/notation/json/parse';
import { valueOf } from '../../server/src/notation/value';
import { carryPageOver, readPage } from '../../server/src/page/read-page';
import { Document } from '../../server/src/text/document';
import { applyEdits, difference } from '../../server/src/text/span';
import { tempFolder } from '../support/disk';
import { findingsOf } from '../support/findings';
import { languageServer } from '../support/lsp-client';
import { block, LOAN, SCHEMAS, withScaffold } from '../support/lending-library';
import { edit, SEEDED, spanFor } from './arbitraries';
import { expectSurvival, mangle } from './mangling';

const PAGE = [
  block('schema=lend/loan', { ...LOAN, id: 7, notices: [{ kind: 'fine' }], delivery: { method: 'x' } }),
  block(
    'schema=lend/loan op=create direction=request extract=$.a target=$.items',
    'PUT /a\n\n{ "a": [{ "book": { ... }, "copies": "..." }] } // b',
  ).replace(/^(?=.)/gm, '> '),
  block('skip reason="a"', '{ "a": "😀" }').replace(/^(?=.)/gm, '    '),
  '```json\n{ "query": "Emma" }\n```\n',
].join('\n');

const inTab = (attributes, language, body) =>
  `<Tab>\n  {/* specimen:example ${attributes} */}\n  ~~~${language}\n${body.replace(/^(?=.)/gm, '  ')}\n  ~~~\n</Tab>\n`;

const MDX_PAGE = [
  "import { Tab } from './tab'\n\n{/* specimen:ignore example/format */}",
  inTab('schema=lend/loan partial', 'json', '"id": 7,\n// ... more\n\n{ "items": [{ "copies": 1, ... }, ...] }'),
  inTab('schema=lend/loan', 'http', 'PUT /a\nHost: b\n\n{ "due": 1 }\n\n200 OK\n\nevent: a\ndata: { "id": "L1" }'),
  inTab('schema=lend/loan invalid', 'json5', "{ id: 'L\\x31', /* a */ items: [0x1, .5,], }"),
  '- Listed:\n\n  ```yaml\n  id: L1\n  items:\n    - copies: 1\n  ```\n\n```\n{ "query": "Emma" }\n```\n',
  '```json\n{ "query": "Emma" }\n```\n',
].join('\n');

const edits = fc.array(edit, { minLength: 1, maxLength: 8 });

test('the parser agrees with JSON.parse on what is JSON, and on its value', () =>
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.array(edit, { maxLength: 2 }), (json, changes) => {
      const text = mangle(json, changes);
      const { errors, root } = parseJson(text);
      let expected;
      try {
        expected = { value: JSON.parse(text) };
      } catch {
        expected = 'not JSON';
      }
      expect(errors.length > 0 ? 'not JSON' : { value: valueOf(root) }).toEqual(expected);
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 5 },
  ));

test.each([
  ['/docs/page.md', PAGE],
  ['/docs/page.mdx', MDX_PAGE],
  ['/schemas/lend/loan.json', JSON.stringify(SCHEMAS['lend/loan'], null, 1)],
  ['/scripts/scaffolds/lend_loan_response.json', JSON.stringify(LOAN)],
  [
    '/specimen.json',
    '{ "schemaBase": "schemas", "exclude": ["a/*"], "rules": { "example/format": "off" }, "now": "off" }',
  ],
])('a mangled %s crashes nothing, and every range lies inside it', (path, original) =>
  fc.assert(
    fc.asyncProperty(edits, fc.nat(), async (changes, cursor) => {
      const text = mangle(original, changes);
      await expectSurvival(path, text, cursor);
      const page = await findingsOf(PAGE, { files: { ...withScaffold.files, [path]: text } }, '/docs/other.md');
      expect(page.codes).not.toContain('input/internal');
    }),
    SEEDED,
  ),
);

const linesOf = (document) =>
  Array.from({ length: document.positionAt(Infinity).line + 1 }, (_, line) => document.line(line));

test('a page that is patched after an edit equals one that is read afresh', () =>
  fc.assert(
    fc.property(fc.constantFrom(PAGE, MDX_PAGE), fc.constantFrom('\n', '\r\n', '\r'), edits, (page, eol, changes) => {
      let document = new Document('', page.replaceAll('\n', eol));
      for (const change of changes) {
        readPage(document);
        const next = new Document('', mangle(document.text, [change]));
        const edit = difference(document.text, next.text);
        carryPageOver(document, next, edit);
        document.lineAt(0);
        next.takeLinesFrom(document, edit);
        expect(linesOf(next)).toEqual(linesOf(new Document('', next.text)));
        expect(readPage(next)).toEqual(readPage(new Document('', next.text)));
        document = next;
      }
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 5 },
  ));

test('a text that is typed into reads as a fresh one does', () => {
  const typing = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', 'a', 'é€', '\r', '\n'), fc.nat());
  fc.assert(
    fc.property(fc.constantFrom('\n', '\r\n'), fc.array(typing), (eol, changes) => {
      let text = `a line${eol}`.repeat(900);
      let document = new Document('', text);
      for (const [place, length, typed, from] of changes) {
        const start = place % (text.length - length);
        document = document.edited({ start, end: start + length, text: typed });
        text = text.slice(0, start) + typed + text.slice(start + length);
        const span = { start: from % text.length, end: (from % text.length) + 3000 };
        expect(document.slice(span)).toBe(text.slice(span.start, span.end));
      }
      expect(document.text).toBe(text);
      expect(linesOf(document)).toEqual(linesOf(new Document('', text)));
    }),
    SEEDED,
  );
});

test('after any edits, the server gives what it gives on a fresh open', async () => {
  const { root } = tempFolder(withScaffold.files);
  const server = await languageServer(root);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom('\n', '\r\n'), edits, async (eol, changes) => {
      let text = PAGE.replaceAll('\n', eol);
      await server.open('docs/a.md', text);
      for (const change of changes) {
        await server.diagnostics('docs/a.md');
        const [span, document] = [spanFor(text, change), new Document('', text)];
        await server.change('docs/a.md', {
          range: { start: document.positionAt(span.start), end: document.positionAt(span.end) },
          text: change.text,
        });
        text = applyEdits(text, [{ ...span, text: change.text }]);
      }
      const edited = await server.diagnostics('docs/a.md');
      await server.close('docs/a.md');
      await server.open('docs/a.md', text);
      expect(edited).toEqual(await server.diagnostics('docs/a.md'));
      await server.close('docs/a.md');
    }),
    SEEDED,
  );
});
