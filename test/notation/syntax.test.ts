import { expect, test } from 'vitest';
import { fixAll } from '../../server/src/features/fix-all';
import { checkFix } from '../support/checks';
import { findingsOf } from '../support/findings';
import { block, library, withSchemas } from '../support/lending-library';

const check = (content) => findingsOf(block('schema=anything', content), library);

test.each([
  ['{ "a": 1, }', '«,»: a trailing comma is not allowed in JSON', '{ "a": 1 }'],
  [
    '{ "a": [1, ..., 3] }',
    '«...»: bare dots can only fill a whole { ... } or [ ... ]; here, write "..."',
    '{ "a": [1, "...", 3] }',
  ],
  [
    '{ "a": 1, ... }',
    '«...»: bare dots can only fill a whole { ... } or [ ... ]; beside other fields, write "...": "..."',
    '{ "a": 1, "...": "..." }',
  ],
  ['{ a: 1 }', '«a»: the key a needs double quotes', '{ "a": 1 }'],
  [`{ 'a': 'it\\'s "b"' }`, `«'a'»: JSON strings take double quotes`, `{ "a": "it's \\"b\\"" }`],
  ['{ “a”: “b’s, c” }', '«“a”»: smart quotes are not JSON; use straight quotes (")', '{ "a": "b’s, c" }'],
  ['{ "a”: "b" }', '«"a”»: smart quotes are not JSON; use straight quotes (")', '{ "a": "b" }'],
  ['{ "a": [ … ] }', '«…»: the single ellipsis character (…) does not elide; use three dots', '{ "a": [ ... ] }'],
  ['{\u00a0"a": 1 }', '«\u00a0»: a non-breaking or invisible space is not JSON; use a plain space', '{ "a": 1 }'],
  [
    '{ "a": {{ ucp_version }} }',
    '«{{ ucp_version }}»: {{ ucp_version }} expands to text, so it needs quotes',
    '{ "a": "{{ ucp_version }}" }',
  ],
  ['PUT /a\n{ "a": 1 }', '«{»: a blank line must come between the HTTP headers and the body', 'PUT /a\n\n{ "a": 1 }'],
  [
    '"a": [\n  1\n],',
    '«"a"»: a "key": value pair is not JSON on its own; wrap it in { }',
    '{\n  "a": [\n    1\n  ]\n}',
  ],
])('%j is a syntax error with a fix that involves no guess', async (content, finding, mended) => {
  const { status, findings, workspace, document } = await check(content);
  expect([status, ...findings]).toEqual(['failed', `example/syntax ${finding}`]);
  expect((await fixAll(workspace, document)).text).toBe(block('schema=anything', mended));
});

test.each([
  ['{ /* a */ }', '«/* a */»: block comments are not allowed; use // comments'],
  ['{ "a": 0x1F }', '«0x1F»: "0x1F" is not a JSON value; text needs double quotes'],
  ['{ "a": 01 }', '«01»: "01" is not a JSON value; text needs double quotes'],
  ['{ "a": NaN }', '«NaN»: "NaN" is not a JSON value; text needs double quotes'],
  ['{ "a": "\\q" }', '«"\\q"»: this string has an unknown escape; write a backslash as \\\\'],
  ['{ "a": "b\n}', '«"b»: this string is not closed on its line'],
  ['{ "a": 1 "b": 2 }', '«"b"»: a comma is missing before "b"'],
  ['{ "a" 1 }', '«"a"»: a colon is missing after "a"'],
  ['{ "a": }', '«}»: a value is missing before "}"'],
  ['{ "a": [1 }', '«[»: this array is not closed: a "]" is missing'],
  ['{} {}', '«{»: "{" comes after the end of the JSON value'],
  ['{ "a": {{ other }} }', '«{{ other }}»: the variable "other" is not set; add it to "variables" in specimen.json'],
  ['', '«```json»: this block is empty'],
])('%j is one syntax error', async (content, finding) => {
  const { status, findings, workspace, document } = await check(content);
  expect([status, ...findings]).toEqual(['failed', `example/syntax ${finding}`]);
  expect((await fixAll(workspace, document)).edits).toEqual([]);
});

test('comments, quoted smart quotes and slashes in strings are fine', async () => {
  expect(
    (await check('{ // "note\n  "a": "c:\\\\", "b": "http://x", "c": "say “hi”, twice" // end\n}')).findings,
  ).toEqual([]);
});

test('a duplicate key is a warning, and the last one is checked', async () => {
  const { status, findings } = await findingsOf(
    block('schema=lend/types/reader', '{ "first_name": 1, "first_name": "A" }'),
    library,
  );
  expect([status, ...findings]).toEqual([
    'passed',
    'example/duplicate-key «"first_name"»: "first_name" appears twice in this object; only the last counts',
  ]);
});

test('variables expand in strings, in keys and as whole values', async () => {
  const schema = {
    required: ['2026-04-08'],
    properties: { url: { const: 'https://h/2026-04-08' }, size: { const: 3 } },
  };
  const options = withSchemas({ a: schema }, { '/specimen.json': { variables: { host: 'h', size: 3 } } });
  const content = '{ "{{ ucp_version }}": 1, "url": "https://{{ host }}/{{ucp_version}}", "size": {{ size }} }';
  expect(await findingsOf(block('schema=a', content), options)).toMatchObject({ status: 'passed', findings: [] });
});

test('wrapping a fragment keeps it in its quote, and points extract= at it', () =>
  checkFix(
    'Wrap in { }',
    `
    > <!-- ucp:example schema=lend/loan target=$.reader -->
    > ~~~json
    > "reader": {
    >     "first_name": "Ann" // given
    > }
    > ~~~
    `,
    `
    > <!-- ucp:example schema=lend/loan target=$.reader extract=$.reader -->
    > ~~~json
    > {
    >     "reader": {
    >         "first_name": "Ann" // given
    >     }
    > }
    > ~~~
    `,
    { ...library, eol: '\r\n' },
  ));

test('smart quotes around other quotes are a guess, which --fix leaves', async () => {
  const { codes, workspace, document, diagnostics } = await check('{ "a": “say "hi"” }');
  expect([codes, (await fixAll(workspace, document)).edits]).toEqual([['example/syntax'], []]);
  expect(diagnostics[0].fixes[0].edits[0].text).toBe('"say \\"hi\\""');
});
