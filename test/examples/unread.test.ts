import { describe, expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { fixAll } from '../../server/src/features/fix-all';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';
import { block, library, withSchemas } from '../support/lending-library';

const NOTE = '<!-- ucp:example schema=lend/types/reader -->';
const [RIGHT, WRONG] = ['{ "first_name": "Ann" }', '{ "first_name": 1 }'];
const reader = (content) => block('schema=lend/types/reader', content);
const NEVER_CLOSED = 'example/syntax «```json»: this fence is never closed';

/** The findings, the text after `--fix`, and the text after the first finding's first quick fix. */
async function tried(page, path?, options = library) {
  const result = await findingsOf(page, options, path);
  const { workspace, document, diagnostics } = result;
  const offers = diagnostics[0] ? await actions(workspace, document, diagnostics[0]) : [];
  const offer = offers.find(({ kind, path }) => kind === 'quickfix' && !path?.endsWith('specimen.json'));
  const { text: fixed } = await fixAll(workspace, document);
  return { ...result, fixed, offered: offer && applyEdits(page, offer.edits) };
}

describe('an unclosed fence', () => {
  test.each([
    ['prose', RIGHT, "\nHint: 'email' is optional.\n\n"],
    ['prose on the next line', RIGHT, '[A link](a.md)\n'],
    ['nothing', RIGHT, ''],
    [
      'an HTTP head',
      `PUT /readers/{id}\nAccept: */*\n\n{\n  "first_name": "}",\n\n  "email": "a@b.example"\n}`,
      '\nText\n\n',
    ],
    ['half a value', '{ first_name: "Ann",', '\nHint: more\n\n'],
    ['a block with no language', RIGHT, '\nRun:\n\n```\nmake\n```\n\n'],
    ['a block in another language', RIGHT, '\n```sh\nmake\n```\n\n'],
  ])('with %s is one error, and spares the next example', async (_, body, after) => {
    const page = `${NOTE}\n\`\`\`json\n${body}\n${after}${reader(WRONG)}`;
    const { findings, status, fixed, offered } = await tried(page);
    expect(findings).toEqual([NEVER_CLOSED, expect.stringContaining('example/invalid «1»')]);
    expect([status, fixed, offered]).toEqual(['failed,failed', page, reader(body) + after + reader(WRONG)]);
  });

  test.each(['``', '~~~', "'''", '```json'])('that ends in %s has that replaced', async (slip) => {
    const { findings, offered } = await tried(`${NOTE}\n\`\`\`json\n${RIGHT}\n${slip}\n\nText\n`);
    expect([findings, offered]).toEqual([[NEVER_CLOSED], `${reader(RIGHT)}\nText\n`]);
  });

  test('is closed within its quote and list item, with the same marker and line breaks', async () => {
    const open = `> - ${NOTE}\r\n>   ~~~~json\r\n>   ${RIGHT}\r\n`;
    expect((await tried(`${open}>\r\n> Text\r\n`)).offered).toBe(`${open}>   ~~~~\r\n>\r\n> Text\r\n`);
  });

  test.each([
    ['~~~', ''],
    ['````', ''],
    ['```', '> '],
    ['```', '    '],
  ])('of %s hides no example behind %j that stands before the next such fence', async (marker, prefix) => {
    const page = `${marker}sh\nmake\n\n${reader(WRONG).replace(/^(?=.)/gm, prefix)}\n${marker}sh\nls\n${marker}\n`;
    expect((await tried(page)).codes).toEqual(['input/unclosed-fence', 'example/invalid']);
  });

  test('is not seen in a closed one that ends with a blank line', async () => {
    const page = `${reader(`${RIGHT}\n`)}Run:\n\n\`\`\`\nmake\n~~~\n\`\`\`\n\n${reader(RIGHT)}`;
    expect(await tried(page)).toMatchObject({ findings: [], status: 'passed,passed' });
  });

  test('is not seen in a closed one that shows an annotation', async () => {
    expect((await tried(block('skip reason="a guide"', `${NOTE}\n${RIGHT}`))).findings).toEqual([]);
  });

  test('is an error even when skipped', async () => {
    const page = `<!-- ucp:example skip reason="a" -->\n\`\`\`json\n{}\n\n${reader(RIGHT)}`;
    expect(await tried(page)).toMatchObject({ findings: [NEVER_CLOSED], status: 'failed,passed' });
  });

  test('in another language is a warning, and hides no example', async () => {
    const { codes, status, offered } = await tried(`\`\`\`sh\nmake\n\nText\n\n${reader(WRONG)}`);
    expect([codes, status]).toEqual([['input/unclosed-fence', 'example/invalid'], 'failed']);
    expect(offered).toBe(`\`\`\`sh\nmake\n\`\`\`\n\nText\n\n${reader(WRONG)}`);
  });

  test.each([`\`\`\`md\n${reader(WRONG)}\nText\n\`\`\`\n`, `\`\`\`text\n${reader(WRONG)}\`\`\`\n`])(
    'is not seen in %j, which shows how to write a page',
    async (page) => expect(await tried(page)).toMatchObject({ findings: [], status: '' }),
  );
});

describe('the fences of pymdownx.superfences', () => {
  test.each(['{ #ann .json }', '{.json .copy}', '{ title="a .py" .json }', '{: .json }', ' .json', '{json}'])(
    'a language is found in %s',
    async (info) =>
      expect((await tried(`${NOTE}\n\`\`\`${info}\n${WRONG}\n\`\`\`\n`)).codes).toEqual(['example/invalid']),
  );

  test('only the first class is the language', async () => {
    expect((await tried(`${NOTE}\n\`\`\`{ .yaml .json }\na: 1\n\`\`\`\n`)).codes).toEqual(['annotation/dangling']);
  });

  test.each([
    `> ${NOTE}\n> \`\`\`json\n  ${WRONG}\n  \`\`\`\n`,
    `> ${NOTE}\n> \`\`\`json\n  {\n\n>   "first_name": 1\n  }\n  \`\`\`\n`,
    `- > > ${NOTE}\n  > > \`\`\`json\n  >   ${WRONG}\n      \`\`\`\n`,
    `> \`\`\`sh\n  make\n  \`\`\`\n\n${reader(WRONG)}`,
  ])('%j is quoted lazily', async (page) => {
    const { findings, status } = await tried(`${page}\n${reader(RIGHT)}`);
    expect([findings, status]).toEqual([[expect.stringContaining('example/invalid «1»')], 'failed,passed']);
  });
});

describe('a comment that is nearly an annotation', () => {
  const fence = `\n\`\`\`json\n${WRONG}\n\`\`\`\n`;

  test.each([
    ...['ucp-example', 'ucp: example', 'UCP:Example', 'ucp:exmaple', 'ucp:examples', 'upc:example', 'ucp:example:'].map(
      (name) => NOTE.replace('ucp:example', name),
    ),
    NOTE.replace('<!--', '<!---'),
    NOTE.replace('<!--', '<--'),
    NOTE.replaceAll('--', '–'),
    NOTE.replaceAll(' ', '\n'),
  ])('%j is a warning with a fix', async (comment) => {
    expect(await tried(comment + fence, '/README.md')).toMatchObject({
      diagnostics: [{ code: 'annotation/near-miss', severity: 'warning', start: 0, end: comment.length }],
      fixed: comment + fence,
      offered: NOTE + fence,
    });
  });

  test('after text, it is moved to its own line', async () => {
    expect((await tried(`> Thus: ${NOTE}\n`, '/README.md')).offered).toBe(`> Thus:\n> ${NOTE}\n`);
  });

  test.each([
    '<!-- UCP examples follow -->',
    '<!-- ucp example of a loan, with id=7 -->',
    '<!-- toc depth=2 -->',
    `Write \`${NOTE}\``,
    '~~~\n<!-- ucp-example schema=a -->\n~~~',
  ])('%j is not one', async (text) => expect((await tried(text + fence, '/README.md')).findings).toEqual([]));

  test('outside a project it is left alone', async () => {
    expect((await tried(`<!-- ucp-example schema=a -->${fence}`, '/README.md', { files: {} })).findings).toEqual([]);
  });
});

describe('an HTTP head', () => {
  test.each([
    [`PUT /readers${WRONG}`, WRONG, `PUT /readers\n\n${WRONG}`],
    [`PUT /readers ${WRONG}`, WRONG, `PUT /readers\n\n${WRONG}`],
    ['HTTP/1.1 200 OK {\n  "first_name": 1\n}', '{', 'HTTP/1.1 200 OK\n\n{\n  "first_name": 1\n}'],
    [`PUT /readers\nHost: a\nBody: ${WRONG}`, WRONG, `PUT /readers\nHost: a\n\n${WRONG}`],
    ['PUT /readers\nHost: a\n  "first_name": 1', '"first_name": 1', undefined],
    [`PUT /readers\nand then\n\n${RIGHT}`, 'and then', undefined],
  ])('%j holds text that would go unread', async (content, stray, mended) => {
    const { findings, status, offered } = await tried(reader(content));
    expect([findings, status]).toEqual([[expect.stringContaining(`example/syntax «${stray}»`)], 'failed']);
    expect(offered).toBe(mended && reader(mended));
  });

  test.each([
    'GET {{ host }}/readers/{id} HTTP/1.1',
    'GET /readers?where={"id":1}',
    'GET /readers\n  ?page=2\n&size=5',
    'POST /readers\nSignature-Input: a=("@method"\n  "@path");\n  keyid="k"\n...\n// more',
    'HTTP/2 204\nReport-To: { "group": "a" }\nAuthorization: [token]\nLocation: {url}',
  ])('%j is sound', async (content) => expect((await tried(reader(content))).findings).toEqual([]));

  test.each([
    ['', 'POST /loans', ' op=create direction=request'],
    [' op=update direction=response', 'PUT /loans/1', ' op=update direction=request'],
    [' direction=request', 'HTTP/1.1 200 OK', ' direction=response'],
  ])('with%s, %s is checked in the wrong direction', async (attributes, head, mended) => {
    const loan = (more) =>
      block(`schema=lend/loan${more}`, `${head}\n\n{ "id": "...", "status": "...", "items": [ ... ] }`);
    const { diagnostics, offered } = await tried(loan(attributes));
    expect([diagnostics[0].code, diagnostics[0].severity, offered]).toEqual([
      'annotation/direction',
      'warning',
      loan(mended),
    ]);
  });

  test('the direction is no matter without a body, or where the schema has none', async () => {
    const page = block('schema=lend/loan', 'GET /loans/1') + reader(`PUT /readers\n\n${RIGHT}`);
    expect((await tried(page)).findings).toEqual([]);
  });
});

describe('an automatic fix', () => {
  test.each([
    ['prose in a closed fence', reader(`{ "first_name": "Ann",\n\nHint: it's 'free' text`)],
    ['prose after a bare member', reader('"first_name": "Ann"\n\nSee below.')],
    ['what may be two strings', reader(`{ "first_name": 'Ann' 'Lee' }`)],
    ['an ellipsis character that is valid', reader('{ "first_name": "…" }')],
  ])('leaves %s', async (_, page) => {
    const { fixed, findings } = await tried(page);
    expect([fixed, findings.length > 0]).toEqual([page, true]);
  });

  test('an ellipsis character that the schema lists is no mistake', async () => {
    const options = withSchemas({ a: { properties: { pause: { enum: ['…', '-'] } } } });
    expect((await tried(block('schema=a', '{ "pause": "…" }'), undefined, options)).findings).toEqual([]);
  });

  test('keeps the text beside a repeated annotation', async () => {
    expect((await tried(`${NOTE} Keep this.\n${reader(RIGHT)}`)).fixed).toBe(` Keep this.\n${reader(RIGHT)}`);
  });
});
