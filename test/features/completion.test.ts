import { expect, test } from 'vitest';
import { completionsAt } from '../support/checks';
import { findingsOf } from '../support/findings';
import { fixtureText } from '../support/fixture';
import { block, library, SCHEMAS, withSchemas } from '../support/lending-library';

const labelsAt = async (text, options = library) => (await completionsAt(text, options)).labels;

test.each([
  ['$0', ['schema', 'skip', 'op', 'direction', 'def', 'extract', 'target']],
  ['schema=lend/loan op=read $0', ['direction', 'def', 'extract', 'target']],
  ['schema=lend/loan op=$0', ['create', 'update', 'read']],
  ['schema=lend/search op=s$0', ['search']],
  ['direction=$0', ['request', 'response']],
  ['schema=lend/search def=$0', ['search_request', 'search_response']],
  ['schema=lend/loan extract=$.$0', ['$.result', '$.result.loan']],
  ['schema=lend/types/item target=$$0', ['$.book', '$.copies', '$.book.isbn', '$.book.title']],
  ['skip $0', ['reason']],
])('in the annotation %j', async (attributes, expected) => {
  expect(await labelsAt(block(attributes, { result: { loan: { id: 'L1' } } }))).toEqual(expected);
});

test('schema paths complete in a comment that is still open, and has no block yet', async () => {
  const { labels, accept } = await completionsAt('<!-- ucp:example schema=lend/lo$0', { ...library, trigger: '/' });
  expect(labels).toEqual(expect.arrayContaining(Object.keys(SCHEMAS)));
  expect(accept('lend/loan')).toBe('<!-- ucp:example schema=lend/loan\n');
});

test("skip reasons come from the project's other pages, the commonest first", async () => {
  const other = ['a sketch', 'not ours', 'not ours'].map((reason) => block(`skip reason="${reason}"`, {})).join('');
  const { labels, accept } = await completionsAt(
    block('skip reason="$0"', {}),
    withSchemas(SCHEMAS, { '/docs/other.md': other }),
  );
  expect(labels).toEqual(['not ours', 'a sketch']);
  expect(accept('not ours')).toContain('skip reason="not ours" -->');
});

test('the comment itself completes in a project, and nothing does in prose or elsewhere', async () => {
  const { accept } = await completionsAt('=== "Tab"\n\n    <!-$0', library);
  expect(accept('specimen:example')).toBe('=== "Tab"\n\n    <!-- specimen:example schema= -->\n');
  expect(await labelsAt('<!-$0', {})).toEqual([]);
  expect(await labelsAt(`Some "$0\n${block('schema=lend/loan', {})}`)).toEqual([]);
});

test.each([
  [
    'schema=lend/loan',
    '{ "id": "L1", "$0" }',
    ['status', 'items', 'ucp', 'due', 'reader', 'notices', 'branch', 'delivery', 'deposit'],
  ],
  [
    'schema=lend/loan op=create direction=request',
    '{ "due": "", $0 }',
    ['items', 'reader', 'branch', 'delivery', 'deposit'],
  ],
  ['schema=lend/types/notice', '{ "kind": "fine", "$0', ['amount']],
  ['schema=lend/loan extract=$.a target=$.items', 'PUT /a\n\n{ "a": [{ co$0 }] }', ['book', 'copies']],
  ['schema=lend/loan', '{ "status": "$0" }', ['"open"', '"overdue"', '"returned"']],
  ['schema=lend/loan', '{\n  "status": $0\n  "id": "L1"\n}', ['"open"', '"overdue"', '"returned"', '"..."']],
  ['schema=lend/types/notice', '{ "kind": "fi$0ne", "amount": 1 }', ['"fine"', '"reminder"']],
  ['schema=lend/loan target=$.delivery', '{ "method": "$0" }', ['"post"', '"courier"']],
  ['schema=lend/loan', '{ "id": "L1", // a $0\n}', []],
])('in JSON under %s: %j', async (attributes, content, expected) => {
  expect(await labelsAt(block(attributes, content), { ...library, eol: '\r\n' })).toEqual(expected);
});

test.each([
  ['{\n  "$0"\n  "copies": 1\n}', '{\n  "book": {},\n  "copies": 1\n}'],
  ['{\n  "copies": 1\n  "b$0\n}', '{\n  "copies": 1,\n  "book": {}\n}'],
  ['{ "bo$0k": { ... } }', '{ "book": { ... } }'],
])('taking a key in %j leaves sound JSON', async (before, after) => {
  const { accept } = await completionsAt(block('schema=lend/types/item', before), library);
  expect(accept('book')).toBe(block('schema=lend/types/item', after));
});

test('a space or a closing quote opens no list', async () => {
  expect(await labelsAt(block('schema=lend/loan', '{ "id": "L1", $0 }'), { ...library, trigger: ' ' })).toEqual([]);
  expect(await labelsAt(block('schema=lend/loan', '{ "status": "open"$0 }'), { ...library, trigger: '"' })).toEqual([]);
});

test('an empty fence in a tab gets a whole example, in its envelope', async () => {
  const page = (body) => `
    === "Request"

        <!-- ucp:example schema=lend/search op=search direction=request extract=$.params -->
        ~~~json
        ${body.join('\n        ')}
        ~~~
  `;
  const expected = fixtureText(page(['{', '  "params": {', '    "query": "query_1"', '  }', '}']), '\r\n');
  for (const typed of ['$0', '{$0}']) {
    const { accept } = await completionsAt(page([typed]), { ...library, eol: '\r\n' });
    expect(accept('lend/search example')).toBe(expected);
  }
});

test.each([
  { required: ['a'], properties: { a: { type: 'string', pattern: '^[A-Z]{2}-\\d{3}$' } } },
  { required: ['a'], properties: { a: { type: 'number', exclusiveMinimum: 10, exclusiveMaximum: 11 } } },
  { type: 'array', minItems: 3, uniqueItems: true, items: { type: 'string' } },
  {
    type: 'array',
    items: { type: 'object', required: ['n'] },
    allOf: ['a', 'b'].map((k) => ({ contains: { required: ['k'], properties: { k: { const: k } } } })),
  },
  {
    required: ['k'],
    properties: { k: { enum: ['x'] } },
    if: { properties: { k: { const: 'x' } } },
    then: { required: ['u'], properties: { u: { type: 'string', format: 'uri' } } },
  },
  { required: ['next'], properties: { next: { oneOf: [{ $ref: '#' }, { type: 'null' }] } }, type: 'object' },
  { type: 'object', minProperties: 1, properties: { plain: { type: 'string', minLength: 40 } } },
])('the whole example for %j is valid', async (a) => {
  const { accept } = await completionsAt(block('schema=a', '$0'), withSchemas({ a }));
  const page = accept('a example');
  expect(page).not.toContain('\n{}\n');
  expect(await findingsOf(page, withSchemas({ a }))).toMatchObject({ status: 'passed', findings: [] });
});

test.each([
  ['schema=lend/loan', '{"status": "$0, "id": "L1"}', '"open"', '{"status": "open", "id": "L1"}'],
  ['schema=lend/loan', '{"$0, "id": "L1"}', 'due', '{"due": "", "id": "L1"}'],
])('a quote that is still open does not swallow the next member', async (attributes, before, label, after) => {
  expect((await completionsAt(block(attributes, before), library)).accept(label)).toBe(block(attributes, after));
});

test('a reason closes its quote, and a comment gets no whole example', async () => {
  const other = block('skip reason="old"', {});
  expect((await completionsAt(other + block('skip reason="$0', {}), library)).accept('old')).toBe(other + other);
  expect(await labelsAt(block('schema=lend/loan', '{// a $0\n}'))).toEqual([]);
});
