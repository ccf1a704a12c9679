import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { applyEdits } from '../../server/src/text/span';
import { FERRIES } from '../formats/api/envelopes/ferry';
import { iota, REQUEST, RESPONSE, uai } from '../formats/messages/messages';
import { findingsOf } from '../support/findings';
import { block, LOAN, SCHEMAS, withSchemas } from '../support/lending-library';

const PAGE = '/docs/page.md';
const json = (value) => JSON.stringify(value, null, 2);
const page = (text, schemas = {}) => [PAGE, text, withSchemas({ ...SCHEMAS, ...schemas }).files];
const schema = (value, files = {}) => ['/schemas/a.json', json(value), withSchemas(SCHEMAS, files).files];
const config = (value) => ['/specimen.json', json(value), { ...withSchemas(SCHEMAS).files, '/docs/a.md': '' }];
const api = (language, body) => [PAGE, `~~~${language}\n${body}\n~~~\n`, FERRIES];
const message = (value) => ['/message.json', json(value), {}];
const pointing = (path) =>
  page(block('schema=a', { note: { at: path } }), {
    a: {
      name: 'org.library.a',
      type: 'object',
      properties: { note: { $ref: 'note.json' }, 'shelf-mark': {}, colour: {} },
    },
    note: { properties: { at: { type: 'string', description: 'An RFC 9535 JSONPath to what is meant.' } } },
  });

/** By the source file that words the suggestion: a file with that slip in it, and the files around it. */
const SLIPS = {
  'schema/explain/explain-value': [
    page(block('schema=lend/loan', { ...LOAN, status: 'opne' })),
    page(block('schema=lend/types/notice', { kind: 'remindr' })),
    api('http', 'GET /bookings?deck=uper'),
    config({ unannotated: 'infr' }),
  ],
  'schema/explain/explain': [page(block('schema=lend/types/item', { book: { isbn: '9780000000002' }, copise: 'x' }))],
  'schema/explain/stray-key': [page(block('schema=lend/loan', { ...LOAN, reeder: 7 })), config({ exclued: 7 })],
  'schema/load/keywords': [
    schema({ type: 'strng' }),
    schema({ type: ['null', 'integr'] }),
    page(block('schema=a', { b: 1 }), { a: { properties: { b: { type: 'strng' } } } }),
  ],
  'schema/load/references': [schema({ $ref: 'Lend/Search.json#/$defs/search_request' })],
  'formats/api/embedded/discriminator-values': [
    message({
      openapi: '3.1.0',
      components: {
        schemas: {
          A: { discriminator: { propertyName: 'kind', mapping: { novel: 'A' } }, example: { kind: 'novle' } },
        },
      },
    }),
  ],
  'formats/api/embedded/openrpc': [
    message({
      openrpc: '1.3.2',
      methods: [{ name: 'lend', params: [{ name: 'title' }], examples: [{ params: [{ name: 'titel', value: 1 }] }] }],
    }),
  ],
  'workspace/config': [config({ rules: { 'example/unknown-feild': 'off' } }), config({ docs: 'Docs' })],
  'examples/annotation': [
    ...[
      'shema=lend/loan',
      'schema=lend/laon',
      'schema=lend/loan direction=reqest',
      'schema=lend/search def=serch_request',
    ]
      .concat('schema=lend/loan target=$.itmes', 'schema=lend/loan extract=$.itmes', 'schema=lend/loan op=craete')
      .map((attributes) => page(block(attributes, LOAN))),
    page(`<!-- specimen:ignore example/forma example/format -->\n${block('schema=lend/loan', LOAN)}`),
  ],
  'examples/drift/json-path': [pointing('$.color'), pointing('$.shelf_mark'), pointing("$['shelf_mark']")],
  'examples/lint/misplaced-keyword': [schema({ type: 'array', minLength: 1 })],
  'examples/lint/misspelt-keyword': [schema({ type: 'object', requried: ['a'] })],
  'formats/ucp/visibility-keywords': [schema({ properties: { a: { ucp_request: { create: 'optinal' } } } })],
  'formats/ucp/lint/misspelt-operation': [schema({ properties: { a: { ucp_request: { craete: 'omit' } } } })],
  'formats/ucp/lint/requires': [
    schema({
      $defs: { 'org.library.loan': {} },
      requires: { capabilities: { 'org.library.laon': { min: '2026-01-01' } } },
    }),
  ],
  'formats/ucp/payload/compose': [
    [
      '/payload.json',
      json({ ucp: { version: '2026-01-01', capabilities: { 'org.library.laon': [{ version: '2026-01-01' }] } } }),
      withSchemas(SCHEMAS).files,
    ],
  ],
  'formats/api/envelopes/http/check-http': [api('http', 'GET /bokings')],
  'formats/api/envelopes/http/url-values': [api('http', 'GET /bookings?limt=99')],
  'formats/api/envelopes/rpc/check-envelope': [
    api('jsonl', '{ "jsonrpc": "2.0", "id": 1, "reslt": 1 }'),
    api('jsonl', '{ "jsonrpc": "2.0", "method": "count_seats", "parms": [] }'),
  ],
  'formats/api/envelopes/rpc/check-rpc': [
    api('jsonl', '{ "jsonrpc": "2.0", "id": 1, "method": "book_crosing", "params": {} }'),
  ],
  'formats/messages/uai/policies/profile': [message(uai(REQUEST, { profile: 'uai.task.staus.v1' }))],
  'formats/messages/uai/policies/published-values': [
    message(uai(REQUEST, { 'body.response_profile': 'uai.task.staus.v1' })),
  ],
  'formats/messages/uai/policies/references': [
    message(
      uai(RESPONSE, {
        'body.status': 'accepted',
        'body.task_ref': undefined,
        'delivery.task_ref': undefined,
        'body.task_rfe': 't',
      }),
    ),
  ],
  'formats/messages/iota/locale': [message(iota({ locale: 'en_GB' }))],
  'formats/messages/iota/normalization': [message(iota({ normalization: 'NFKK' }))],
  'formats/memory/pointers/stale': [
    ['/.uai/a.uai', 'Read [the plan](plann.md) first.\n', { '/.uai/plan.md': '# Plan\n' }],
  ],
};

test('every source of a "did you mean" has a case here', () => {
  const sources = readdirSync('server/src', { recursive: true, encoding: 'utf8' })
    .filter(
      (path) => path.endsWith('.ts') && /didYouMean\(|did you mean/i.test(readFileSync(`server/src/${path}`, 'utf8')),
    )
    .map((path) => path.replaceAll('\\', '/').slice(0, -3));
  expect(sources.sort()).toEqual([...Object.keys(SLIPS), 'cli/run', 'text/wording'].sort());
});

test.each(Object.entries(SLIPS).flatMap(([source, cases]) => cases.map((each, i) => [source, i, ...each])))(
  'the suggestion of %s, case %i, has a fix that clears it',
  async (_source, _index, path, text, files) => {
    const before = await findingsOf(text, { files }, path);
    const slips = before.diagnostics.filter(({ message }) => message.includes('did you mean'));
    expect(slips, before.findings.join('\n')).toHaveLength(1);
    const offered = await actions(before.workspace, before.document, slips[0]);
    const fix = offered.find(({ resolves, preferred }) => preferred && resolves?.message === slips[0].message);
    const target = fix.path ?? path;
    const fixed = {
      ...files,
      [path]: text,
      [target]: applyEdits(before.workspace.files.document(target).text, fix.edits),
    };
    const after = await findingsOf(fixed[path], { files: fixed }, path);
    expect(after.findings.filter((finding) => /did you mean|syntax|broken-ref|json-path/.test(finding))).toEqual([]);
  },
);
