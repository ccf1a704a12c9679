import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hover } from '../../../server/src/features/hover';
import { changed, pathsIn, SEEDED } from '../../properties/arbitraries';
import { findingsOf } from '../../support/findings';

const ref = (place) => ({ $ref: `#/components/${place}` });
const content = { 'application/json': { schema: ref('schemas/Item'), examples: { a: ref('examples/A') } } };
const components = {
  examples: { A: { name: 'item', value: { kind: 'Book', pages: 1 } } },
  schemas: {
    Item: { oneOf: [ref('schemas/Book')], discriminator: { propertyName: 'kind', mapping: { Book: 'Book' } } },
    Book: { required: ['pages'], properties: { pages: { type: 'integer', nullable: true, example: 1 } } },
  },
};
const parameter = { name: 'item', in: 'query', required: true, schema: ref('schemas/Item'), example: {} };
const DOCUMENTS = [
  {
    openapi: '3.0.3',
    components,
    paths: { '/a': { post: { parameters: [parameter], requestBody: { content }, responses: { 200: { content } } } } },
  },
  {
    openrpc: '1.3.2',
    components,
    methods: [{ name: 'lend', params: [parameter], result: parameter, examples: [{ params: [ref('examples/A')] }] }],
  },
];
const ODD = [null, true, 7, 'text', [], {}, [null], { $ref: '#' }, { $ref: 'gone.json' }, ref('schemas/Item')];

test.each(DOCUMENTS)('whatever stands anywhere in a document, it gets warnings and nothing worse', (api) => {
  const mangling = fc.tuple(fc.constantFrom(...pathsIn(api).slice(1)), fc.constantFrom(...ODD));
  const property = fc.asyncProperty(mangling, async ([path, odd]) => {
    const text = JSON.stringify(changed(api, path, () => odd));
    const { workspace, document, diagnostics } = await findingsOf(text, {}, '/api.json');
    expect(diagnostics.filter(({ severity, code }) => severity === 'error' || code === 'input/internal')).toEqual([]);
    await hover(workspace, document, text.indexOf('pages'));
  });
  return fc.assert(property, { ...SEEDED, numRuns: 300 });
});
