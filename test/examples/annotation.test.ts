import { expect, test } from 'vitest';
import { checkFix } from '../support/checks';
import { findingsOf } from '../support/findings';
import { block, library, LOAN, withSchemas } from '../support/lending-library';

test.each([
  ['shema=lend/loan', '«shema»: "shema" is not an attribute; did you mean "schema"?'],
  [
    'schema=lend/loan colour=red',
    '«colour»: "colour" is not an attribute; the attributes are schema, op, direction, def, extract and target',
  ],
  ['op=read', '«<!-- ucp:example op=read -->»: an annotation needs schema=PATH, or skip reason="why"'],
  ['schema = lend/loan', '«=»: write name=value with no spaces around ='],
  ['schema=lend/loan path=$.id target=$.id', '«target»: target= is given twice'],
  ['schema=', '«schema»: schema= needs a value'],
  ['schema=lend/loan op=a op=b', '«op»: op= is given twice'],
  ['skipped reason="x"', '«skipped»: "skipped" is not an attribute; did you mean "skip"?'],
  ['skip reason="a', '«reason="a »: this quote is not closed'],
  ['skip', '«skip»: skip needs a reason, as in: skip reason="why"'],
  ['skip reason=" "', '«reason»: skip needs a reason, as in: skip reason="why"'],
  ['skip reason=“a b”', '«“a b”»: smart quotes do not quote a value; use straight quotes (")'],
  [
    'schema=lend/loan direction=reqest',
    '«reqest»: direction must be request or response, not "reqest"; did you mean "request"?',
  ],
  ['schema=lend/laon', '«lend/laon»: there is no lend/laon.json in the schema folder; did you mean "lend/loan"?'],
  ['schema=loan', '«loan»: there is no loan.json in the schema folder; did you mean "lend/loan"?'],
  ['schema=../specimen', '«../specimen»: schema=../specimen leads out of the schema folder'],
  ['schema=/schemas/anything', '«/schemas/anything»: schema=/schemas/anything leads out of the schema folder'],
  [
    'schema=lend/search def=serch_request',
    '«serch_request»: lend/search.json has no $defs entry "serch_request"; did you mean "search_request"?',
  ],
  ['schema=lend/loan def=constructor', '«constructor»: lend/loan.json has no $defs entry "constructor"'],
  [
    'schema=lend/search',
    '«lend/search»: lend/search.json only holds $defs, and none is "read_response"; use op=search',
  ],
  [
    'schema=lend/loan extract=items',
    '«items»: extract= must be $ followed by .name and [index] steps; did you mean "$.items"?',
  ],
  [
    'schema=lend/loan extract=$.itmes[0]',
    '«$.itmes[0]»: extract= leads nowhere: the block has no "itmes" at $; did you mean "$.items[0]"?',
  ],
  ['schema=lend/loan extract=$.items[3]', '«$.items[3]»: extract= leads nowhere: the block has no item [3] at $.items'],
  [
    'schema=lend/loan target=$.items[0].bok',
    '«$.items[0].bok»: target= leads nowhere: the schema has no "bok" at $.items[0]; did you mean "$.items[0].book"?',
  ],
  ['schema=lend/loan target=$.id[0]', '«$.id[0]»: target= leads nowhere: the schema has no item [0] at $.id'],
])('%s is refused', async (attributes, finding) => {
  expect(await findingsOf(block(attributes, LOAN), library)).toMatchObject({
    status: 'error',
    findings: [`annotation/invalid ${finding}`],
  });
});

test.each([
  ['schema="lend/loan" op=renew', LOAN],
  ['schema=lend/search op=search direction=request', { query: 'Emma' }],
  ['schema=lend/search def=search_request', { query: 'Emma' }],
  ['schema=lend/loan extract=$.result.loans[0]', { result: { loans: [LOAN] } }],
  ['schema=lend/loan extract=$.book target=$.items[2].book', { book: { isbn: '9780000000002' } }],
  ['schema=lend/loan target=$.delivery', { method: 'post' }],
  ['schema=lend/loan op=cancel direction=request', {}],
  ['schema=lend/loan direction=request', 'GET /loans/L1 HTTP/1.1\nAccept: application/json'],
  ['schema=lend/loan', `HTTP/1.1 200 OK\nDate: today\n\n${JSON.stringify(LOAN)}`],
])('%s passes', async (attributes, content) => {
  expect(await findingsOf(block(attributes, content), library)).toMatchObject({ status: 'passed', findings: [] });
});

test('an empty body still needs an annotation that resolves', async () => {
  expect((await findingsOf(block('schema=lend/search op=renew', {}), library)).status).toBe('error');
});

test('path= works as target=, with a warning', async () => {
  const { status, codes } = await findingsOf(block('schema=lend/loan path=$.status', '"lost"'), library);
  expect([status, ...codes]).toEqual(['failed', 'annotation/legacy-path', 'example/invalid']);
});

test('an operation that is one slip from a known one is a warning', async () => {
  expect((await findingsOf(block('schema=lend/loan op=craete', LOAN), library)).findings).toEqual([
    'annotation/unknown-op «craete»: no schema knows the operation "craete"; did you mean "create"?',
  ]);
});

test('an annotation with no project says what is lacking', async () => {
  expect((await findingsOf(block('schema=a', {}))).findings[0]).toMatch(/no schema folder is set: set "schemaBase"/);
});

test.each([
  ['Change to "schema"', 'shema=lend/loan', 'schema=lend/loan'],
  ['Change to "lend/loan"', 'schema=lend/loan.json', 'schema=lend/loan'],
  ['Change to "response"', 'schema=lend/loan direction=Response', 'schema=lend/loan direction=response'],
  ['Change to "search_request"', 'schema=lend/search def=searchRequest', 'schema=lend/search def=search_request'],
  ['Use op=search', 'schema="lend/search"', 'schema="lend/search" op=search'],
  ['Change path= to target=', 'schema=lend/loan path=$.reader', 'schema=lend/loan target=$.reader'],
  ['Add a reason', 'skip', 'skip reason="TODO"'],
])('%s mends %s', (title, before, after) => checkFix(title, block(before, {}), block(after, {}), library));

test('a stacked annotation is removed with its line', async () => {
  const fix = await checkFix(
    'Remove this annotation',
    `<!-- ucp:example schema=anything -->\n${block('schema=lend/loan', {})}`,
    block('schema=lend/loan', {}),
    library,
  );
  expect(fix.certain).toBe(false);
});

test('a suggestion with a space is quoted', () =>
  checkFix(
    'Change to "my shape"',
    block('schema=myshape', {}),
    block('schema="my shape"', {}),
    withSchemas({ 'my shape': {} }),
  ));

const number = { type: 'integer' };
const kinded = (kind, name) => ({ required: ['kind'], properties: { kind: { const: kind }, [name]: number } });
test.each([
  ['a conditional', { if: kinded('a', 'a'), then: { properties: { b: number } } }, {}],
  ['an alternative', { anyOf: [{ properties: { b: number } }, { properties: { c: number } }] }, {}],
  [
    "another alternative than the scaffold's",
    { oneOf: [kinded('a', 'a'), kinded('b', 'b')] },
    { '/scripts/scaffolds/a.json': { kind: 'a' } },
  ],
])('a target that only %s declares is held to it', async (_, a, files) => {
  const { status, findings } = await findingsOf(
    block('schema=a target=$.b', 1) + block('schema=a target=$.b', '"x"'),
    withSchemas({ a }, files),
  );
  expect([status, ...findings]).toEqual([
    'passed,failed',
    'example/invalid «"x"»: the example must be an integer, not a string',
  ]);
});

test('a fragment that is a discriminator is told every value', async () => {
  const { findings } = await findingsOf(block('schema=lend/types/notice target=$.kind', '"zz"'), library);
  expect(findings[0]).toContain('must be one of "fine", "reminder"');
});
