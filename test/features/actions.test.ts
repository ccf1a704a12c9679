import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/span';
import { actionsAt, checkFix } from '../support/checks';
import { block, library, LOAN, SCHEMAS, withScaffold, withSchemas } from '../support/lending-library';

const titlesAt = async (text, options = library) =>
  (await actionsAt(text, options)).offered.map(({ title, preferred }) => (preferred ? `* ${title}` : title));

describe('missing fields', () => {
  test('they are added in the indentation and line endings of their tab, after any comment', () =>
    checkFix(
      'Add all missing fields with real values',
      `
      === "Response"

          <!-- ucp:example schema=lend/loan -->
          ~~~json
          {
          \t"status": "open" // for now
          }
          ~~~
      `,
      `
      === "Response"

          <!-- ucp:example schema=lend/loan -->
          ~~~json
          {
          \t"status": "open", // for now
          \t"id": "L1",
          \t"items": [
          \t\t{
          \t\t\t"book": {
          \t\t\t\t"isbn": "9780000000002"
          \t\t\t},
          \t\t\t"copies": 1
          \t\t}
          \t]
          }
          ~~~
      `,
      { ...withScaffold, eol: '\r\n' },
    ));

  test.each([
    ['{ "copies": 1 }', '{ "copies": 1, "book": { ... } }'],
    ['{\n  "copies": 1,\n  "...": "..."\n}', '{\n  "copies": 1,\n  "book": { ... },\n  "...": "..."\n}'],
  ])('one is added to %j', (before, after) =>
    checkFix(
      'Add "book", elided',
      block('schema=lend/types/item', before),
      block('schema=lend/types/item', after),
      library,
    ),
  );

  test("the form that UCP's checker accepts is preferred", async () => {
    const page = block('schema=lend/loan', { ...LOAN, id: undefined });
    expect(await titlesAt(page)).toEqual(['* Add "id" with a real value', 'Add "id", elided']);
    expect(await titlesAt(page, withScaffold)).toEqual(['* Add "id", elided', 'Add "id" with a real value']);
  });
});

describe('values', () => {
  const loan = (changes) => block('schema=lend/loan', { ...LOAN, ...changes });
  test.each([
    ['Change to "overdue"', { status: 'OVERDEW' }, { status: 'overdue' }],
    ['Change to "returned"', { status: 'lost' }, { status: 'returned' }],
    ['Change to "7"', { id: 7 }, { id: '7' }],
    ['Rename to "due"', { deu: '2026-01-01' }, { due: '2026-01-01' }],
  ])('%s', (title, before, after) => checkFix(title, loan(before), loan(after), library));

  test('a fix that would add an error is not offered, unless the message suggests it', async () => {
    const notice = block('schema=lend/types/notice', { kind: 'other', amount: 1 });
    expect(await titlesAt(notice)).toEqual(['Change to "fine"', 'Elide this value']);
    expect(await titlesAt(loan({ deu: 5 }))).toEqual(['* Rename to "due"', 'Elide this value', 'Remove "deu"']);
  });

  test('a value is elided, and an elision filled in', async () => {
    const page = (book) => block('schema=lend/types/item', `{ "copies": 1, "book": ${book} }`);
    await checkFix('Elide this value', page('$0{ "isbn": "9780000000002" }'), page('{ ... }'), library);
    await checkFix('Fill in this elision', page('{ .$0.. }'), page('{ "isbn": "0000000000000" }'), library);
  });

  test('an empty block is filled', () =>
    checkFix(
      'Write a valid example',
      '<!-- ucp:example schema=lend/types/notice -->\n~~~json\n~~~',
      '<!-- ucp:example schema=lend/types/notice -->\n~~~json\n{\n  "kind": "fine",\n  "amount": 1\n}\n~~~',
      library,
    ));
});

describe('inference', () => {
  const bare = (content) => block('', content).replace(/^.*\n/, '');
  const { items } = LOAN;
  test.each([
    [LOAN, 'schema=lend/loan'],
    [{ ...LOAN, delivery: { method: 'post' } }, 'schema=lend/loan'],
    [`POST /loans\n\n${JSON.stringify({ items })}`, 'schema=lend/loan op=create direction=request'],
    [`PUT /loans/L1\n\n${JSON.stringify({ id: 'L1', items })}`, 'schema=lend/loan op=update direction=request'],
    ['GET /loans/L1', 'schema=lend/loan direction=request'],
    [{ query: 'Emma' }, 'schema=lend/search op=search direction=request'],
    [
      { jsonrpc: '2.0', method: 'create_loan', params: { loan: { items } } },
      'schema=lend/loan op=create direction=request extract=$.params.loan',
    ],
    [{ jsonrpc: '2.0', id: 1, result: LOAN }, 'schema=lend/loan extract=$.result'],
    [{ notices: [{ kind: 'fine', amount: 2 }] }, 'schema=lend/loan extract=$.notices target=$.notices'],
    [{ ...LOAN, status: 'lost', due: '2026-01-01' }, 'schema=lend/loan (finds 1 error)'],
  ])('%j is taken for %s', async (content, attributes) => {
    expect((await titlesAt(bare(content), withScaffold))[0]).toBe(`* Annotate: ${attributes}`);
  });

  test('a neighbour settles a tie, and def= is found', async () => {
    const twin = { $defs: { pair: { required: ['left', 'right'], properties: { left: {}, right: {} } } } };
    const page = (name) => block(`schema=${name} def=pair`, {}) + bare({ left: 1, right: 2 });
    for (const name of ['a', 'b'])
      expect((await titlesAt(page(name), withSchemas({ a: twin, b: twin })))[0]).toBe(
        `* Annotate: schema=${name} def=pair`,
      );
  });

  test('a schema that accepts anything is no fit, and the reason for a skip is left to type', async () => {
    const { document, offered } = await actionsAt(bare({ unheard: 'of' }), withSchemas(SCHEMAS));
    expect(offered.map(({ title }) => title)).toEqual(['Skip this block, with a reason']);
    const [{ edits, select }] = offered;
    expect(applyEdits(document.text, edits).slice(select.start, select.end)).toBe('TODO');
  });

  test.each(['    ', '> ', '- '])('the annotation stands level with a fence after %j', (prefix) => {
    const rest = prefix.replace('-', ' ');
    const body = `\n${rest}${JSON.stringify(LOAN)}\n${rest}~~~`;
    return checkFix(
      'Annotate: schema=lend/loan',
      `Text\n\n${prefix}~~~json${body}`,
      `Text\n\n${prefix}<!-- specimen:example schema=lend/loan -->\n${rest}~~~json${body}`,
      library,
    );
  });
});
