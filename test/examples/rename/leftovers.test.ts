import { expect, test } from 'vitest';
import { followMoves } from '../../../server/src/examples/rename/move';
import { fixture } from '../../support/fixture';
import { PROJECT, renameAt } from './support';

/** Each edit to a file other than the schema, as its doubt and its line afterwards. */
function outcomeOf(changes) {
  return changes.all
    .filter(({ document }) => document.path !== '/schemas/pot.json')
    .flatMap(({ document, edits }) =>
      edits.map(({ start, end, text, doubt = 'sure' }) => {
        const line = document.lineAt(start);
        return `${doubt}: ${document.text.slice(line.start, start)}${text}${document.text.slice(end, line.end)}`;
      }),
    )
    .sort();
}

test('a field is offered where it is named as code, and never in a sentence or where another schema has it', async () => {
  const changes = await renameAt(
    `
    //- /schemas/pot.json
    { "properties": { "gla$0ze": {}, "lid": {} }, "required": ["glaze"] }
    //- /schemas/window.json
    { "properties": { "glaze": {} } }
    //- /released/pot.json
    { "$id": "old", "properties": { "glaze": {}, "lid": {} },
      "required": ["glaze"] }
    //- /samples/a.yaml
    glaze: ash
    lid: true
    //- /settings.json
    { "glaze": 1, "tabs": 2 }
    //- /docs/a.md
    The glaze is in \`pot.glaze\`, not \`glaze_kind\`. See [it](glaze.md).
    | **glaze** | The glaze of it |
    <!-- specimen:example schema=window -->
    ~~~json
    { "glaze": 2 }
    ~~~
    <!-- specimen:example skip reason="sketch" -->
    ~~~json
    { "glaze": "glaze" }
    ~~~
    `,
    'slip',
  );
  expect(outcomeOf(changes)).toEqual([
    'code span: The glaze is in `pot.slip`, not `glaze_kind`. See [it](glaze.md).',
    'example file: slip: ash',
    'schema duplicate:   "required": ["slip"] }',
    'schema duplicate: { "$id": "old", "properties": { "slip": {}, "lid": {} },',
    'table: | **slip** | The glaze of it |',
    'unmatched block: { "slip": "glaze" }',
  ]);
});

test('a definition follows in a pointer to its file, and is offered in any other macro', async () => {
  const changes = await renameAt(
    `
    //- /schemas/pot.json
    { "$defs": { "l$0id": {} } }
    //- /docs/a.md
    {{ fields('pot.json#/$defs/lid') }}
    {{ fields('jar.json#/$defs/lid') }}
    <Fields of="lid" />
    `,
    'cover',
  );
  expect(outcomeOf(changes)).toEqual([
    'macro: <Fields of="cover" />',
    "macro: {{ fields('jar.json#/$defs/cover') }}",
    "sure: {{ fields('pot.json#/$defs/cover') }}",
  ]);
});

test('a link follows a schema that moves, and macros and code spans that name it are offered', async () => {
  const page =
    "[It](../schemas/types/pot.json#L1)\n{{ fields('types/pot') }}\n`pot.json` and `pot`, a pot\n`other/pot.json`";
  const { workspace } = fixture(page, { files: { ...PROJECT, '/schemas/types/pot.json': { type: 'object' } } });
  const changes = await followMoves(workspace, [{ from: '/schemas/types/pot.json', to: '/schemas/ware/jar.json' }]);
  expect(outcomeOf(changes)).toEqual([
    'code span: `jar.json` and `pot`, a pot',
    "macro: {{ fields('ware/jar') }}",
    'sure: [It](../schemas/ware/jar.json#L1)',
  ]);
});

test('a pointer is only offered where two files answer to it', async () => {
  const files = {
    ...PROJECT,
    '/schemas/old/pot.json': { $defs: { lid: { type: 'string' } } },
    '/docs/a.md': '`pot.json#/$defs/lid`',
  };
  const changes = await renameAt('//- /schemas/pot.json\n{ "$defs": { "l$0id": {} } }', 'cover', files);
  expect(outcomeOf(changes)).toEqual(['code span: `pot.json#/$defs/cover`']);
});
