import { describe, expect, test } from 'vitest';
import { followMoves } from '../../../server/src/examples/rename/move';
import { links } from '../../../server/src/features/decorations';
import { definition } from '../../../server/src/features/navigation';
import { fixture } from '../../support/fixture';
import { changed, checkRename, PROJECT, renameAt, workspaceOn } from './support';

describe('renaming a definition', () => {
  test('updates $ref and def=, and leaves a namesake alone', () =>
    checkRename(
      `
      //- /schemas/port.json
      { "properties": { "berth": { "$ref": "#/$defs/«berth»" } },
        "$defs": { "«berth»": { "properties": { "depth": {} } } },
        "examples": [{ "berth": { "$ref": "#/$defs/berth" } }] }
      //- /schemas/yard.json
      { "properties": { "a": { "$ref": "port.json#/$defs/«berth»/properties/depth" }, "b": { "$ref": "#/$defs/berth" } },
        "$defs": { "berth": { "type": "object" } } }
      //- /docs/port.md
      <!-- ucp:example schema=port def=«berth» -->
      '''json
      { "depth": 1 }
      '''

      <!-- ucp:example schema=yard def=berth -->
      '''json
      { "depth": 1 }
      '''
      `,
      'mooring',
    ));

  const api = (discriminator, name) => `
    //- /openapi.yaml
    openapi: 3.1.0
    components:
      schemas:
        Craft:
          discriminator: ${discriminator}
          oneOf: [{ $ref: '#/components/schemas/${name.replace('$0', '')}' }]
          example: { kind: Tug }
        ${name}: { properties: { kind: {} } }
  `;

  test("updates a discriminator's mapping", () =>
    checkRename(
      api(`{ propertyName: kind, mapping: { Tug: «Tug», tow: '#/components/schemas/«Tug»' } }`, '«Tug»'),
      'Towboat',
      {},
    ));

  test.each([
    ['Towboat', api('{ propertyName: kind }', 'Tu$0g'), 'A discriminator picks "Tug" by its name'],
    ['b', '//- /schemas/a.json\n{ "$defs": { "a$0": {}, "b": {} } }', 'There is already a definition "b"'],
    [
      'find',
      '//- /schemas/a.json\n{ "name": "org.sea.search", "$defs": { "search_$0request": {} } }',
      'UCP finds the shape of an operation by its name',
    ],
  ])('to %j is refused', (to, text, message) => expect(renameAt(text, to)).rejects.toThrow(message));
});

describe('moving', () => {
  /** `«old→new»` marks what must change. Gives the further moves. */
  async function checkMove(from, to, text, files = PROJECT) {
    const marked = fixture(text, { files }).disk;
    const side = (group) => new Map([...marked].map(([path, each]) => [path, each.replace(/«(.*?)→(.*?)»/g, group)]));
    const changes = await followMoves(workspaceOn(side('$1')), [{ from, to }]);
    expect(changed(side('$1'), changes)).toEqual(side('$2'));
    return changes.moves;
  }

  test('a schema updates references to it and from it, schema=, and the names of its scaffolds', async () => {
    const moves = await checkMove(
      '/schemas/berth.json',
      '/schemas/types/quay side.json',
      `
      //- /schemas/berth.json
      { "$id": "https://sea.example/«berth→types/quay%20side».json",
        "properties": { "port": { "$ref": "«→../»port.json" }, "next": { "$ref": "#" }, "gone": { "$ref": "gone.json" } } }
      //- /schemas/port.json
      { "allOf": [
        { "$ref": "./«berth→types/quay%20side».json#/properties/next" },
        { "$ref": "https://sea.example/«berth→types/quay%20side».json" }] }
      //- /schemas/berth_request.json
      { "type": "object" }
      //- /api/port.yaml
      openapi: 3.1.0
      components: { schemas: { Berth: { $ref: '../schemas/«berth→types/quay%20side».json' } } }
      //- /docs/port.md
      See berth.json.

      <!-- ucp:example schema=«berth→"types/quay side"» op=read -->
      '''json
      {}
      '''
      //- /scripts/scaffolds/berth_response_read.json
      {}
      //- /scripts/scaffolds/berth_request.json
      {}
      //- /scripts/scaffolds/berths.json
      {}
      `,
    );
    expect(moves).toEqual([
      {
        from: '/scripts/scaffolds/berth_response_read.json',
        to: '/scripts/scaffolds/types_quay side_response_read.json',
      },
    ]);
  });

  const nested = (ref, name) => `
    //- /schemas/types/berth.json
    { "$id": "urn:berth", "allOf": [{ "$ref": "depth.json" }, { "$ref": "${ref}port.json" }] }
    //- /schemas/types/depth.json
    { "$ref": "urn:berth" }
    //- /schemas/port.json
    { "items": { "$ref": "${name}/berth.json" } }
    //- /docs/port.md
    <!-- ucp:example schema=${name}/depth -->
  `;

  test('a folder leaves the references within it alone', () =>
    checkMove('/schemas/types', '/schemas/parts/v1', nested('«../→../../»', '«types→parts/v1»')));

  test('the whole schema folder changes no name', () => checkMove('/schemas', '/spec', nested('../', 'types')));

  test('a folder that specimen.json names is followed there', () =>
    checkMove(
      '/schemas',
      '/spec/v1',
      `
      //- /specimen.json
      { "schemaBase": ["«schemas→spec/v1»", "./more"], "schemaMap": { "https://sea.example/": "«schemas→spec/v1»/sea" } }
      //- /schemas/sea/port.json
      { "type": "object" }
      //- /more/quay.json
      { "$ref": "../«schemas→spec/v1»/sea/port.json" }
      `,
    ));

  test('a part of an API document is followed with no project', () =>
    checkMove(
      '/api/openapi.yaml',
      '/openapi.yaml',
      `
      //- /api/openapi.yaml
      openapi: 3.1.0
      paths:
        /craft:
          $ref: «→api/»craft.yaml
      //- /api/craft.yaml
      get: { responses: { '200': { $ref: '«→../»openapi.yaml#/paths' } } }
      `,
      {},
    ));
});

test('a $ref is a link, and leads to its definition', async () => {
  const { workspace, document, offset } = fixture(
    `
    //- /schemas/port.json
    { "allOf": [{ "$ref": "berth.json" }, { "$ref": "berth.json#/$defs/de$0pth" }, { "$ref": "gone.json" }] }
    //- /schemas/berth.json
    { "$defs": {
      "depth": {} } }
    `,
    { files: PROJECT },
  );
  expect((await links(workspace, document)).map((link) => [document.slice(link), link.path, link.position])).toEqual([
    ['berth.json', '/schemas/berth.json', undefined],
    ['berth.json#/$defs/depth', '/schemas/berth.json', { line: 1, character: 2 }],
  ]);
  const [place] = await definition(workspace, document, offset);
  expect(workspace.files.document(place.path).slice(place)).toBe('"depth"');
});
