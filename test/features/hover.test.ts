import { expect, test } from 'vitest';
import { exampleReferences } from '../../server/src/examples/features/schema-usage';
import { fileSite } from '../../server/src/workspace/sites';
import { lenses } from '../../server/src/features/decorations';
import { definition } from '../../server/src/features/navigation';
import { statusOf } from '../../server/src/features/status';
import { Document } from '../../server/src/text/document';
import { hoverAt } from '../support/checks';
import { fixture } from '../support/fixture';
import { block, library, LOAN, SCHEMAS, withScaffold, withSchemas } from '../support/lending-library';

test('a key says what it is, what it may be, and how each operation treats it', async () => {
  expect(await hoverAt(block('schema=lend/loan op=update direction=request', '{ "i$0d": "L1" }'), library)).toBe(
    [
      '**id** · `string` · required in update requests',
      'Given by the library.',
      '- Requests: omitted in create; otherwise required\n- Responses: required',
      '[lend/loan.json](file:///schemas/lend/loan.json#L18)',
    ].join('\n\n'),
  );
});

test.each([
  ['a value', 'schema=lend/loan', '{ "status": "op$0en" }', 'One of `"open"`, `"overdue"`, `"returned"`'],
  ['constraints', 'schema=lend/types/item', '{ "copies": $01 }', 'minimum `1` · maximum `9`'],
  [
    'an omitted field',
    'schema=lend/loan direction=request',
    '{ "st$0atus": 1 }',
    'omitted in read requests\n\nWhere the loan stands.',
  ],
  [
    'a transition',
    'schema=lend/loan',
    '{ "br$0anch": "" }',
    '**Deprecated** in responses, from optional to omitted: Use "reader" instead.',
  ],
  [
    "an extension's field",
    'schema=lend/loan',
    '{ "del$0ivery": { ... } }',
    'From the extension `org.library.delivery`',
  ],
  [
    'the branch that applies',
    'schema=lend/types/notice',
    '{ "kind": "fine", "am$0ount": 1 }',
    '**amount** · `integer` · required',
  ],
  ['text behind HTTP headers', 'schema=lend/types/item', 'PUT /a\nA: b\n\n{ "cop$0ies": 1 }', 'How many copies.'],
  [
    'extract= and target=',
    'schema=lend/loan extract=$.a target=$.items',
    '{ "a": [{ "cop$0ies": 1 }] }',
    'How many copies.',
  ],
  [
    'the key that extract= picks',
    'schema=lend/loan extract=$.a target=$.status',
    '{ "$0a": "open" }',
    'Where the loan stands.',
  ],
  ['half-typed JSON', 'schema=lend/loan', '{ "id": , "items": [{ "cop$0ies"', 'How many copies.'],
])('hover explains %s', async (_, attributes, content, expected) => {
  expect(await hoverAt(block(attributes, content), { ...library, eol: '\r\n' })).toContain(expected);
});

test('an annotation shows the title, the required fields and the scaffold', async () => {
  const markdown = await hoverAt(block('schema=lend/$0loan', LOAN), withScaffold);
  expect(markdown).toMatch(
    /^\*\*Loan\*\* · read responses\n\nBooks lent to one reader\.\n\nRequired: `id`, `status`, `items`\n\n.*Scaffold: \[lend_loan_response\.json\]/,
  );
});

test('there is no hover on prose, an unknown key or a broken schema', async () => {
  expect(await hoverAt(`Pro$0se\n${block('schema=lend/loan', LOAN)}`, library)).toBeUndefined();
  expect(await hoverAt(block('schema=lend/loan', '{ "wh$0at": 1 }'), library)).toBeUndefined();
  expect(await hoverAt(block('schema=a', '{ "$0a": 1 }'), withSchemas({ a: '{' }))).toBeUndefined();
});

test("a schema's text stays text", async () => {
  const a = {
    properties: {
      a: {
        description: '![x](https://far.example/a.png) <img src=x> [run](command:a) $(bug) `code`',
        enum: ['`[a](b)'],
      },
    },
  };
  const markdown = await hoverAt(block('schema=a', '{ "$0a": 1 }'), withSchemas({ a }));
  const html = (await import('markdown-it'))
    .default({ html: true, linkify: true })
    .render(markdown.replace(/\n\n\[a\.json.*/, ''));
  expect(html).not.toMatch(/<(img|a)\b/);
  expect(html).toContain('<code>code</code>');
});

const textsOf = (workspace, places) =>
  places.map((place) => {
    const document = workspace.files.document(place.path);
    return `${place.path}:${document.positionAt(place.start).line + 1} ${document.slice(place)}`;
  });

test.each([
  ['schema=lend/loan', '{ "items": [{ "cop$0ies": 1 }] }', '/schemas/lend/types/item.json:25 "copies"'],
  ['schema=lend/lo$0an', '{}', '/schemas/lend/loan.json:1 {'],
  ['schema=lend/se$0arch op=search', '{}', '/schemas/lend/search.json:20 "search_response"'],
  ['schema=lend/loan target=$.st$0atus', '{}', '/schemas/lend/loan.json:26 "status"'],
])('definition from %s %s', async (attributes, content, expected) => {
  const { workspace, document, offset } = fixture(block(attributes, content), library);
  expect(textsOf(workspace, await definition(workspace, document, offset))).toEqual([expected]);
});

const PAGES = {
  '/docs/a.md': block('schema=lend/loan', LOAN) + block('schema=lend/types/reader', { first_name: 'A' }),
  '/docs/b.md': block('schema=lend/search op=search', '{ "hits": [{ "book": { ... }, "copies": "two" }] }'),
};

test('a property leads to every example that shows it, and a lens counts them', async () => {
  const { workspace } = fixture('', withSchemas(SCHEMAS, PAGES));
  const schema = workspace.files.document('/schemas/lend/types/item.json');
  const places = await exampleReferences(fileSite(workspace, schema), schema.text.lastIndexOf('"copies"') + 2);
  expect(textsOf(workspace, places)).toEqual(['/docs/a.md:11 "copies"', '/docs/b.md:3 "copies"']);
  expect(await lenses(workspace, schema)).toMatchObject([
    { title: '2 examples', references: [{ path: '/docs/a.md' }, { path: '/docs/b.md' }] },
    { title: '1 failing', references: [{ path: '/docs/b.md' }] },
  ]);

  workspace.edit(new Document('/docs/b.md', PAGES['/docs/b.md'].replace('"two"', '2')));
  expect((await lenses(workspace, schema))[1].title).toBe('0 failing');
});

test.each([
  ['/docs/b.md', library, { checked: true, passed: 0, failed: 1 }],
  [
    '/README.md',
    library,
    { checked: false, relevant: true, reason: expect.stringContaining("outside the project's docs (docs)") },
  ],
  ['/README.md', { files: {} }, { checked: false, relevant: false }],
  [
    '/docs/b.md',
    withSchemas(SCHEMAS, { '/specimen.json': { exclude: ['docs/b.*'] } }),
    { checked: false, reason: 'specimen.json excludes this file.' },
  ],
])('the status of %s', async (path, { files }, expected) => {
  const { workspace } = fixture('', { files: { ...files, ...PAGES, '/README.md': '# Hello' } });
  expect(await statusOf(workspace, workspace.files.document(path))).toMatchObject(expected);
});

test('a wrong value is told only what its error does not say, and its key everything', async () => {
  expect(await hoverAt(block('schema=lend/loan', '{ "status": "op$0ne" }'), library)).toMatch(
    /^\*\*status\*\*.*\n\nWhere the loan stands\.$/,
  );
  expect(await hoverAt(block('schema=lend/loan', '{ "sta$0tus": "opne" }'), library)).toContain('One of');
  const shelves = withSchemas({ shelf: { properties: { row: { enum: [...'abcdefghij'] } } } });
  expect(await hoverAt(block('schema=shelf', '{ "row": "$0z" }'), shelves)).toMatch(/\nAlso allowed: `"i"`, `"j"`$/);
});
