import assert from 'node:assert';
import fs from 'node:fs';
import path from 'node:path';
import markdownIt from 'markdown-it';
import { generateFailingPage } from './generate.js';
import { startProbedServer } from './probed-server.js';
import { median, report, timed } from './timing.js';

const EXAMPLES = 5000;
const PAGE = 'docs/page.md';
const SCHEMA = 'schemas/parcel.json';

/** The longest that each kind of request keeps the server from hearing of anything else, on a page of failing examples. */
export async function benchHolds() {
  for (const annotated of [true, false]) {
    const folder = generateFailingPage({ examples: EXAMPLES, annotated });
    const [text, schemaText] = [PAGE, SCHEMA].map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
    const server = await startProbedServer(folder, { options: { clientCommands: true } });
    await server.open(SCHEMA, schemaText);
    await server.probe('hold');
    await server.open(PAGE, text);
    const holds = [];
    for (const [label, request] of Object.entries(requestsTo(server, text, schemaText, annotated))) {
      await request();
      holds.push({ label, held: await server.probe('hold') });
      // Neither the page's parse nor any verdict is left for the next request to use.
      await server.change(SCHEMA, { text: schemaText + ' '.repeat(holds.length) });
      await server.change(PAGE, { text: text + '\n'.repeat(holds.length) });
    }
    server.stop();
    const parses = [];
    for (let round = 0; round < 5; round++) parses.push(await timed(() => markdownIt({ html: true }).parse(text, {})));
    console.log(`longest hold, with ${EXAMPLES} failing ${annotated ? 'annotated' : 'inferred'} examples on a page`);
    for (const { label, held } of holds) report(`  ${label}`, held, 'one parse', median(parses));
  }
}

function requestsTo(server, text, schemaText, annotated) {
  const lastWeightIn = (source) => {
    const lines = source.slice(0, source.lastIndexOf('"weight"') + 1).split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  const position = lastWeightIn(text);
  const range = { start: { line: 0, character: 0 }, end: { line: position.line + 2, character: 0 } };
  const ask = (method, params) => server.ask(method, PAGE, { position, range, ...params });
  const send = (method, params) =>
    server.connection.sendRequest(method, { uri: server.uri(PAGE), position, ...params });
  const editsIn = ({ changes }) => changes[server.uri(PAGE)]?.length ?? 0;
  const moved = { oldUri: server.uri(SCHEMA), newUri: server.uri('schemas/packet.json') };
  const inSchema = { position: lastWeightIn(schemaText), context: { includeDeclaration: false } };
  return {
    diagnostics: async () => assert.match((await server.diagnostics(PAGE)).at(-1).message, /must be an integer/),
    status: async () => assert.equal((await send('specimen/status')).failed, EXAMPLES),
    hover: async () => assert.match((await ask('hover')).contents.value, /integer/),
    completion: async () => assert.ok((await ask('completion')).length),
    definition: async () => assert.equal((await ask('definition'))[0].uri, server.uri(SCHEMA)),
    references: async () => assert.equal((await server.ask('references', SCHEMA, inSchema)).length, EXAMPLES),
    'prepare to rename': async () => assert.equal((await ask('prepareRename')).placeholder, 'weight'),
    rename: async () => assert.equal(editsIn(await ask('rename', { newName: 'mass' })), EXAMPLES),
    'move the schema': async () => {
      const edit = await send('workspace/willRenameFiles', { files: [moved] });
      assert.equal(edit ? editsIn(edit) : 0, annotated ? EXAMPLES : 0);
    },
    'code actions, all selected': async () => assert.ok((await ask('codeAction', { context: {} })).length),
    'fix all': async () => {
      await server.change(PAGE, { text: text.replace(/"(\d+)"(.*) }/g, '$1$2, }') });
      const [action] = await ask('codeAction', { context: { only: ['source.fixAll'] } });
      assert.equal(editsIn(action.edit), EXAMPLES);
    },
    lenses: async () => assert.equal((await ask('codeLens')).length, annotated ? 0 : 2 * EXAMPLES),
    "the schema's lenses": async () => assert.ok((await server.ask('codeLens', SCHEMA)).length),
    hints: async () => assert.deepEqual(await ask('inlayHint'), []),
    links: async () => assert.deepEqual(await ask('documentLink'), []),
    annotate: async () =>
      assert.match((await send('specimen/annotate', { uri: server.uri('') })).message, /^Annotated/),
    'find a message': async () => assert.equal(await send('specimen/hasMessage'), false),
    'preview a message': async () => assert.equal((await send('specimen/keylessPreview')).form, undefined),
    'export evidence': async () => assert.equal(await send('specimen/evidence'), null),
    'find a manifest': async () => assert.equal(await send('specimen/manifestId', { offset: 0 }), null),
    'sign a manifest': async () => assert.ok((await send('specimen/signManifest', { offset: 0 })).refused),
  };
}
