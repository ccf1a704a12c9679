import { describe, expect, test } from 'vitest';
import { mentionAt, referencesAt } from '../../../server/src/examples/rename/occurrences';
import { rename } from '../../../server/src/examples/rename/rename';
import { fileSite } from '../../../server/src/workspace/sites';
import { fixture } from '../../support/fixture';
import { checkRename, PROJECT, renameAt } from './support';

describe('renaming a field', () => {
  test.each(['\n', '\r\n'])('reaches its examples, and leaves prose and a namesake alone (%j)', (eol) =>
    checkRename(
      `
      //- /schemas/tide.json
      { "required": ["«level»"], "properties": { "«level»": { "description": "The level." }, "gauge": { "$ref": "gauge.json" } } }
      //- /schemas/gauge.json
      { "required": ["level"], "properties": { "level": {} } }
      //- /docs/tides.md
      The \`level\` is in metres.

      <!-- ucp:example schema=tide -->
      '''json
      { "«level»": 2, "gauge": { "level": "level" } } // "level"
      '''

      <!-- specimen:example schema=tide -->
      '''yaml
      «level»: 1
      gauge: { level: 1 }
      ---
      '«level»': 2
      '''

      <!-- specimen:example schema=tide -->
      '''json5
      { «level»: 1 }
      { '«level»': 2 }
      '''

      <!-- ucp:example skip reason="a sketch" -->
      '''json
      { "level": 2 }
      '''
      //- /README.md
      <!-- specimen:example schema=tide partial -->
      '''json
      "«level»": 3
      '''
      `,
      'height',
      PROJECT,
      eol,
    ),
  );

  test('reaches every keyword that names it, and the values that the schema gives', () =>
    checkRename(
      `
      //- /schemas/tide.json
      {
        "properties": { "«level»": {}, "unit": { "enum": ["level"] }, "peak": { "$ref": "#/properties/«level»" } },
        "propertyNames": { "enum": ["«level»", "unit", "peak"] },
        "dependentRequired": { "«level»": ["unit"], "peak": ["«level»"] },
        "dependentSchemas": { "«level»": { "not": { "required": ["«level»", "peak"] } } },
        "if": { "properties": { "«level»": { "const": 0 } } },
        "else": { "required": ["«level»"] },
        "examples": [{ "«level»": 1, "unit": "level" }],
        "default": { "«level»": 0, "unit": "level" }
      }
      //- /schemas/table.yaml
      $schema: http://json-schema.org/draft-07/schema#
      properties:
        level: { $ref: 'tide.json#/properties/«level»' }
        rows:
          items: { $ref: tide.json }
          contains: { required: [«level»] }
          example: [{ «level»: 1, unit: level }]
        slack:
          allOf:
            - $ref: tide.json
            - const: { «level»: 0, unit: level }
              dependencies: { unit: [«level»] }
      `,
      'height',
    ));

  test('reaches subtypes, extensions, and what they declare again further down', () =>
    checkRename(
      `
      //- /schemas/port.json
      { "$id": "https://sea.example/port.json", "name": "org.sea.port", "properties": { "berths": { "items": { "$ref": "berth.json" } } } }
      //- /schemas/berth.json
      { "properties": { "kind": { "type": "string" }, "«depth»": { "type": "number" } } }
      //- /schemas/dry-berth.json
      { "allOf": [{ "$ref": "berth.json" }, { "properties": { "kind": { "const": "dry" }, "«depth»": { "const": 0 } } }] }
      //- /schemas/pilotage.json
      { "$defs": { "org.sea.port": { "allOf": [
        { "$ref": "port.json" },
        { "properties": { "depth": {}, "berths": { "items": { "required": ["«depth»"] } } } }
      ] } } }
      //- /scripts/scaffolds/port_response.json
      { "depth": 9, "berths": [{ "«depth»": 4 }] }
      `,
      'draught',
    ));

  test('takes in branches that are written out, but not a named schema that is only an alternative', () =>
    checkRename(
      `
      //- /schemas/craft.json
      { "oneOf": [
        { "properties": { "kind": { "const": "tug" }, "«name»": {} } },
        { "properties": { "kind": { "const": "barge" }, "«name»": {} } },
        { "$ref": "buoy.json" }
      ] }
      //- /schemas/buoy.json
      { "properties": { "kind": { "const": "buoy" }, "name": {} } }
      //- /docs/craft.md
      <!-- specimen:example schema=craft -->
      '''json
      { "kind": "barge", "«name»": "Ada" }
      { "kind": "buoy", "name": "North" }
      '''
      `,
      'title',
    ));

  test('takes in an alternative that the field tells apart', async () => {
    const craft = (tug, buoy, example) => `
      //- /schemas/craft.json
      { "oneOf": [{ "$ref": "#/$defs/tug" }, { "$ref": "#/$defs/buoy" }],
        "$defs": { "tug": { "properties": { "«id»": ${tug} } }, "buoy": { "properties": { "«id»": ${buoy} } } } }
      //- /docs/craft.md
      <!-- ucp:example schema=craft -->
      '''json
      ${example}
      '''
    `;
    await checkRename(craft('{ "const": 1 }', '{ "const": 2 }', '{}'), 'code');
    await checkRename(craft('{ "type": "string" }', '{ "type": "number" }', '{ "«id»": 1 }'), 'code');
  });

  test('keeps a branch ruled out that several fields of the name rule out', () =>
    checkRename(
      `
      //- /schemas/fleet.json
      { "oneOf": [{ "items": { "$ref": "#/$defs/tug" } }, { "items": { "type": "object" } }],
        "$defs": { "tug": { "properties": { "«id»": { "type": "string" } } } } }
      //- /docs/fleet.md
      <!-- ucp:example schema=fleet -->
      '''json
      [{ "«id»": 1 }, { "«id»": 2 }]
      '''
      `,
      'code',
    ));

  test('reaches what a view omits, and the paths of annotations', () =>
    checkRename(
      `
      //- /schemas/port.json
      { "$id": "https://sea.example/port.json",
        "properties": { "log": { "ucp_request": "omit", "properties": { "«tides»": { "items": { "type": "number" } } } } } }
      //- /docs/port.md
      <!-- ucp:example schema=port op=create direction=request -->
      '''json
      { "log": { "«tides»": [] } }
      '''

      <!-- ucp:example schema=port target=$.log.«tides»[0] -->
      '''json
      2
      '''

      <!-- ucp:example schema=port extract="$.result.«tides»" target=$.log.«tides» -->
      '''json
      { "tides": 1, "result": { "«tides»": [2] } }
      '''

      <!-- ucp:example schema=port extract=$.tides -->
      '''json
      { "tides": { "log": { "«tides»": [2] } } }
      '''
      `,
      'levels',
    ));

  const withPaths = (paths) => `
    //- /schemas/port.json
    { "$id": "https://sea.example/port.json", "name": "org.sea.port", "properties": {
      "berths": { "type": "array", "items": { "properties": { "«depth»": {} } } },
      "faults": { "type": "array", "items": { "description": "An RFC 9535 JSONPath." } } } }
    //- /docs/port.md
    <!-- ucp:example schema=port -->
    '''json
    { "faults": [${paths}] }
    '''
  `;

  test('reaches JSONPaths', () =>
    checkRename(withPaths(`"$.berths[0].«depth»", "$.berths[?@['«depth»'] > 1]", "$..«depth»"`), 'draught'));

  test('brackets a name that a JSONPath cannot take after a dot', () =>
    checkRename(withPaths(`"$.berths[0]«.depth→['low-water']»", "$..«depth→['low-water']»"`), 'low-water'));

  test('quotes and escapes the new name as each place needs', () =>
    checkRename(
      `
      //- /schemas/tide.yaml
      required: [«level→"a: b/c"»]
      properties:
        «level→"a: b/c"»: {}
        peak: { $ref: '#/properties/«level→a%3A%20b~1c»' }
      //- /docs/tides.md
      <!-- ucp:example schema=tide -->
      '''json
      { "«level»": 2 }
      '''
      `,
      'a: b/c',
    ));

  test('reaches API documents, their parts, and the messages on a page', () =>
    checkRename(
      `
      //- /api/port.yaml
      openapi: 3.0.3
      paths:
        /craft:
          post:
            requestBody:
              content:
                application/json:
                  schema: { $ref: '#/components/schemas/Craft' }
                  example: &tug { «kind»: Tug }
                  examples:
                    other: { $ref: parts/tug.yaml }
            responses:
              '200':
                content:
                  application/json:
                    schema: { properties: { kind: {}, craft: { $ref: '#/components/schemas/Craft' } } }
                    example: { kind: receipt, craft: *tug }
      components:
        schemas:
          Craft:
            discriminator: { propertyName: «kind» }
            oneOf: [{ $ref: '#/components/schemas/Tug' }]
          Tug:
            properties:
              «kind»: { type: string }
      //- /api/parts/tug.yaml
      value: { «kind»: Tug }
      //- /api/radio.json
      { "openrpc": "1.3.2", "methods": [{ "name": "hail", "params": [
        { "name": "craft", "schema": { "$ref": "port.yaml#/components/schemas/Tug" } }] }] }
      //- /docs/craft.md
      '''http
      POST /craft HTTP/1.1

      { "«kind»": "Tug" }

      HTTP/1.1 200 OK

      { "kind": "receipt", "craft": { "«kind»": "Tug" } }
      '''

      '''json
      { "jsonrpc": "2.0", "id": 1, "method": "hail", "params": { "craft": { "«kind»": "Tug" } } }
      '''
      `,
      'sort',
      { '/specimen.json': { apis: ['api'] } },
    ));

  test('works in an API document that belongs to no project', () =>
    checkRename(
      `
      //- /openapi.yaml
      openapi: 3.1.0
      components:
        schemas:
          Tug:
            properties: { «name»: {} }
            example: { «name»: Ada }
      `,
      'title',
      {},
    ));

  test('reaches an example that is wrapped in its own name', () =>
    checkRename(
      `
      //- /schemas/tide.json
      { "properties": { "«level»": { "type": "number", "examples": [{ "«level»": 2 }] } } }
      `,
      'height',
    ));

  test('reaches blocks that the project infers', () =>
    checkRename(
      `
      //- /schemas/tide.json
      { "type": "object", "required": ["station", "«level»", "rising"], "properties": { "station": {}, "«level»": {}, "rising": {} } }
      //- /docs/tides.md
      '''json
      { "station": "Hook", "«level»": 2, "rising": true }
      '''

      '''json
      { "level": "debug", "file": "out.log", "rotate": true, "keep": 7 }
      '''
      `,
      'height',
      { '/specimen.json': { unannotated: 'infer' } },
    ));

  test('takes in a schema that shares its text by a YAML alias, and the YAML that a JSON schema is made from', () =>
    checkRename(
      `
      //- /schemas/craft.yaml
      $defs:
        tug: { required: &needed [«name»], properties: { «name»: {} } }
        barge: { required: *needed, properties: { «name»: {} } }
      //- /schemas/craft.json
      { "$defs": { "tug": { "properties": { "«name»": {} } } } }
      `,
      'title',
    ));

  test('reaches another project that reads the same schemas', () =>
    checkRename(
      `
      //- /schemas/tide.json
      { "properties": { "«level»": {} } }
      //- /guide/specimen.json
      { "schemaBase": "../schemas" }
      //- /guide/docs/tides.md
      <!-- ucp:example schema=tide -->
      '''json
      { "«level»": 2 }
      '''
      `,
      'height',
    ));

  test('is refused if a file that must change would lose characters', () => {
    const page = Buffer.from('Marée\n\n<!-- ucp:example schema=a -->\n~~~json\n{ "a": 1 }\n~~~\n', 'latin1');
    const renaming = renameAt('//- /schemas/a.json\n{ "properties": { "a$0": {} } }', 'b', {
      ...PROJECT,
      '/docs/fr.md': page,
    });
    return expect(renaming).rejects.toThrow('fr.md must change too; save it as UTF-8 first');
  });

  test("reaches a schema under a key of the author's own", () =>
    checkRename(
      `
      //- /schemas/tide.json
      { "properties": { "«level»": {} }, "$defs": { "by-sender": { "port": { "$ref": "#", "required": ["«level»"] } } } }
      `,
      'height',
    ));

  test('is not offered on a keyword in a pointer', async () => {
    const text = '//- /schemas/a.json\n{ "items": {}, "not": { "$ref": "#/ite$0ms" } }';
    expect(await renameAt(text, 'b')).toBeUndefined();
  });

  test('reaches a payload file, MDX, a quoted block, a counter-example and a block that is half typed', () =>
    checkRename(
      `
      //- /schemas/port.json
      { "$id": "https://sea.example/port.json", "name": "org.sea.port", "properties": {
        "«depth»": { "type": "number" }, "annexes": { "additionalProperties": { "$ref": "#" } } } }
      //- /samples/port.json
      { "ucp": { "version": "2026-01-01", "capabilities": { "org.sea.port": [{}] } }, "«depth»": 4 }
      //- /docs/port.mdx
      {/* specimen:example schema=port invalid */}
      '''json
      { "«depth»": "deep", "annexes": { "depth": { "«depth»": 1 } } }
      '''
      //- /docs/port.md
      > <!-- specimen:example schema=port -->
      > '''yaml
      > annexes:
      >   east:
      >     «depth»: ...
      > '''

      <!-- ucp:example schema=port -->
      '''json
      { "«depth»": 1, "«depth»":
      '''
      `,
      'draught',
    ));

  test("reaches an OpenRPC pairing, a value in a file of its own, and an envelope's field in extract=", () =>
    checkRename(
      `
      //- /schemas/craft.json
      { "type": "object", "required": ["name"] }
      //- /api/radio.json
      { "openrpc": "1.3.2", "methods": [{ "name": "hail", "params": [],
        "result": { "name": "reply", "schema": { "properties": { "«craft»": { "$ref": "../schemas/craft.json" } } } },
        "examples": [
          { "params": [], "result": { "name": "craft", "value": { "«craft»": { "name": "Ada" } } } },
          { "params": [], "result": { "externalValue": "reply.json" } }] }] }
      //- /api/reply.json
      { "«craft»": { "name": "Ada" } }
      //- /docs/radio.md
      <!-- specimen:example skip reason="the call" -->
      '''json
      { "jsonrpc": "2.0", "id": 1, "method": "hail" }
      '''

      <!-- specimen:example schema=craft extract=$.result.«craft» -->
      '''json
      { "jsonrpc": "2.0", "id": 1, "result": { "«craft»": { "name": "Ada" } } }
      '''
      `,
      'vessel',
      { '/specimen.json': { apis: ['api'] } },
    ));

  test('stops when it is cancelled', async () => {
    const { workspace, document, offset } = fixture('//- /schemas/a.json\n{ "properties": { "a$0": {} } }', {
      files: PROJECT,
    });
    const pause = () => Promise.reject(new Error('cancelled'));
    await expect(rename(fileSite(workspace, document, pause), offset, 'b')).rejects.toThrow('cancelled');
  });
});

describe('a rename is refused', () => {
  const tide = (more = '', files = '') => `
    //- /schemas/tide.json
    { "properties": { "lev$0el": {}, "unit": {} }${more} }
    ${files}
  `;
  const page = (attributes, body) => `//- /docs/a.md
    <!-- ucp:example schema=tide ${attributes} -->
    '''json
    ${body}
    '''`;

  test.each([
    ['unit', tide(), 'There is already a field "unit" (schemas/tide.json:1)'],
    [
      'moon',
      tide(
        '',
        '//- /schemas/spring.json\n    { "allOf": [{ "$ref": "tide.json" }, { "properties": { "moon": {} } }] }',
      ),
      'There is already a field "moon" (schemas/spring.json:1)',
    ],
    ['moon', tide('', page('', '{ "level": 1, "moon": 2 }')), 'There is already a field "moon" (docs/a.md:3)'],
    [
      'sea.level',
      tide('', page('target=$.level', '1')),
      '"sea.level" cannot be written in target=, as a path cannot hold dots, brackets, quotes or spaces (docs/a.md:1)',
    ],
    [
      'x-level',
      tide(', "patternProperties": { "^x-": false }'),
      'patternProperties does not treat "x-level" as it does "level"',
    ],
    [
      'Level',
      tide(', "propertyNames": { "pattern": "^[a-z]+$" }'),
      'propertyNames does not treat "Level" as it does "level"',
    ],
    ['height', tide('', '//- /schemas/b.json\n    { "required": ["level"'), 'mend its syntax first (schemas/b.json:1)'],
    [
      'verb',
      `    //- /schemas/tide.json\n    { "properties": { "meth$0od": {} } }\n    ${page('', '{ "jsonrpc": "2.0", "method": "a" }')}`,
      'JSON-RPC gives the field "method" its name',
    ],
    ['', tide(), 'A name must not be empty'],
    ['...', tide(), 'would read as an elision'],
    ['ucp', tide(', "name": "org.sea.tide"'), 'UCP gives the field "ucp" a meaning of its own'],
    [
      'b',
      `//- /schemas/a.json\n{ "oneOf": [{ "required": ["a$0"] }, { "required": ["b"] }] }`,
      'Another branch has a field "b", and no constant tells the two apart',
    ],
    [
      'b',
      `<!-- specimen:example schema=uai/uai.error.v1 -->\n'''json\n{ "prof$0ile": "uai.error.v1" }\n'''`,
      `"profile" belongs to a schema that is not the project's own`,
    ],
  ])('to %j (%#)', (to, text, message) => expect(renameAt(text, to)).rejects.toThrow(message));
});

describe('at a cursor', () => {
  const at = (body) => {
    const { workspace, document, offset } = fixture(`<!-- ucp:example schema=tide -->\n'''json\n${body}\n'''`, {
      files: { ...PROJECT, '/schemas/tide.json': { required: ['level'], properties: { level: {} } } },
    });
    return [fileSite(workspace, document), offset];
  };

  test.each(['{ $0"level": 1 }', '{ "level$0": 1 }', '{ "level"$0: 1 }'])('%s is on the name', async (body) => {
    const mention = await mentionAt(...at(body));
    expect(mention.document.slice(mention)).toBe('level');
  });

  test.each(['{ "level": "lev$0el" }', '{ "mo$0on": 1 }'])('%s is on no field of a schema', async (body) => {
    expect(await mentionAt(...at(body))).toBeUndefined();
  });

  test('references from an example include the declaration only if it is asked for', async () => {
    const paths = async (wanted) => (await referencesAt(...at('{ "le$0vel": 1 }'), wanted)).map(({ path }) => path);
    expect(await paths(true)).toEqual(['/schemas/tide.json', '/schemas/tide.json', '/docs/page.md']);
    expect(await paths(false)).toEqual(['/schemas/tide.json', '/docs/page.md']);
  });
});
