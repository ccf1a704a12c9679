import { expect, test } from 'vitest';
import { completionsAt, hoverAt } from '../../support/checks';
import { library } from '../../support/lending-library';

const shelf = (property: string) => `//- /schemas/shelf.json\n{ "properties": { "row": ${property} } }`;

test.each([
  ['{ "ucp_re$0quest": "omit" }', 'Whether this field is in a request'],
  ['{ "ucp_response": "opt$0ional" }', 'The field may be there'],
  ['{ "ucp_request": { "rene$0w": "omit" } }', 'in a request of the operation `renew`'],
  ['{ "ucp_request": { "create": { "transi$0tion": {} } } }', 'announced but not yet made'],
  ['{ "ucp_request": { "transition": { "t$0o": "omit" } } }', 'in a later version'],
])('hover in %s', async (property, text) => expect(await hoverAt(shelf(property), library)).toContain(text));

test.each(['{ "properties": { "ucp_re$0quest": {} } }', '{ "const": "om$0it" }', '{ "transi$0tion": {} }'])(
  'no hover in %s',
  async (property) => expect(await hoverAt(shelf(property), library)).toBeUndefined(),
);

const VISIBILITIES = ['omit', 'optional', 'required'];

test.each([
  ['{ "$0" }', ['ucp_request', 'ucp_response']],
  ['{ "ucp_request": "omit", "u$0" }', ['ucp_response']],
  ['{ "ucp_request": "$0" }', VISIBILITIES],
  ['{ "ucp_request": $0 }', VISIBILITIES],
  ['{ "ucp_request": { "create": "o$0" } }', VISIBILITIES],
  ['{ "ucp_request": { "create": { "$0" } } }', ['transition']],
  ['{ "ucp_request": { "transition": { "from": "omit", "$0" } } }', ['to', 'description']],
  ['{ "ucp_request": { "transition": { "to": "$0" } } }', VISIBILITIES],
  ['{ "ucp_request": { "transition": { "description": "$0" } } }', []],
  ['{ "properties": { "$0" } }', []],
  ['{ "type": "$0" }', []],
])('completion in %s', async (property, labels) =>
  expect((await completionsAt(shelf(property), library)).labels).toEqual(labels),
);

test("operations are offered, the project's own among them", async () => {
  const { labels, accept } = await completionsAt(shelf('{ "ucp_request": { "$0" } }'), library);
  expect(labels).toEqual(expect.arrayContaining(['create', 'search', 'transition']));
  expect(accept('create')).toContain('{ "ucp_request": { "create":  } }');
});

test('a value replaces what is typed, in JSON and in YAML', async () => {
  expect((await completionsAt(shelf('{ "ucp_request": "o$0m" }'), library)).accept('omit')).toContain(
    '"ucp_request": "omit" }',
  );
  const yaml = '//- /schemas/shelf.yaml\nproperties:\n  row:\n    ucp_request: o$0';
  expect((await completionsAt(yaml, library)).accept('omit')).toContain('ucp_request: omit\n');
});

test('the keywords are not offered in a project that has no use for them', async () => {
  expect((await completionsAt(shelf('{ "$0" }'), { files: { '/specimen.json': {} } })).labels).toEqual([]);
});
