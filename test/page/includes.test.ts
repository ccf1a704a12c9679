import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { fixAll } from '../../server/src/features/fix-all';
import { hover } from '../../server/src/features/hover';
import { runCheck } from '../../server/src/node/run/check-run';
import { pathsToCheck } from '../../server/src/node/run/coverage';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { checkPath } from '../../server/src/workspace/check';
import { SEEDED } from '../properties/arbitraries';
import { checkJson, tempFolder } from '../support/disk';
import { fixture } from '../support/fixture';

const BERTH = {
  required: ['berth_code', 'draught'],
  properties: { berth_code: { type: 'string' }, draught: { type: 'number', description: 'In metres.' }, quay: {} },
};
const DEEP = '{\n  "berth_code": "B1",\n  "draught": "deep"\n}\n';
const PIN = '<!-- specimen:example schema=berth -->\n';
const fence = (info, body = '') => `'''${info}\n${body && `${body}\n`}'''\n`;

function harbour(page, files = {}, config = {}) {
  return fixture(page, { files: { '/specimen.json': config, '/schemas/berth.json': BERTH, ...files } });
}

/** Each finding as `file:line severity code`, and each example as `file:line status`. */
async function run(page, files, config?, named = []) {
  const { workspace } = harbour(page, files, config);
  const scope = { workingFolder: '/', roots: named, named };
  const results = await runCheck(workspace, scope, pathsToCheck(workspace, scope));
  const entries = results.entries.filter(({ code }) => code !== 'input/nothing-checked');
  return {
    results,
    messages: entries.map(({ message }) => message),
    found: entries.map(({ location, severity, code }) => `${location.file}:${location.line} ${severity} ${code}`),
    examples: results.reports.flatMap(({ document, examples }) =>
      examples.map((example) => `${document.path}:${results.locate(document, example).line} ${example.status}`),
    ),
  };
}

test.each([
  fence('json', '--8<-- "data/b1.json"'),
  fence('', "// B1\n-8<- 'data/b1.json'"),
  fence('json', '--8<--\ndata/b1.json\n--8<--'),
  '<<< ../data/b1.json',
  '<<< @/data/b1.json{2,3 jsonc} [A berth]',
  fence('json file=../data/b1.json'),
  fence('json title="B1" file=<rootDir>/data/b1.json'),
  fence('{literalinclude} ../data/b1.json', ':language: json\n:linenos:'),
  ':::{literalinclude} /data/b1.json\n:caption: B1\n:::',
])('a finding goes in the file, with the page as a related place: %j', async (include) => {
  const { found, examples, results } = await run(PIN + include, { '/data/b1.json': DEEP });
  expect([found, examples]).toEqual([['data/b1.json:3 error example/invalid'], ['/data/b1.json:1 failed']]);
  const place = results.entries[0].related.at(-1);
  expect(results.workspace.files.document(place.path).slice(place)).toMatch(/^[\w./<>]*data\/b1\.json$/);
});

describe('a part of a file', () => {
  const MARKED = `draught: unshown
# --8<-- [start:second]
# #region second
berth_code: B2
draught: deep
# #endregion
# --8<-- [end:second]
quay: [
`;
  test.each([
    fence('yaml', '--8<-- "all.yaml:second"'),
    fence('yaml', '--8<-- "all.yaml:4:5"'),
    fence('yaml', '--8<-- "all.yaml:4:4,5:-2"'),
    '<<< ../all.yaml#second',
    fence('yaml file=../all.yaml#L4-L5'),
    fence('{literalinclude} ../all.yaml', ':lines: 4,5-7'),
    fence('{literalinclude} ../all.yaml', ':start-after: "#region"\n:end-before: endregion'),
    fence('{literalinclude} ../all.yaml', '---\nstart-at: B2\nend-at: deep\n---'),
  ])('is all that is checked: %j', async (include) => {
    for (const eol of ['\n', '\r\n']) {
      const { found } = await run(PIN + include, { '/all.yaml': MARKED.replaceAll('\n', eol) });
      expect(found).toEqual(['all.yaml:5 error example/invalid']);
    }
  });

  test('may end on a comma', async () => {
    const page = PIN.replace('berth', 'berth partial') + fence('json file=../b1.json#L2');
    expect(await run(page, { '/b1.json': DEEP })).toMatchObject({ found: [], examples: ['/b1.json:2 passed'] });
  });

  test('is not blamed for the cut, with no annotation', async () => {
    const { found } = await run(fence('json', '--8<-- "b1.json:1:2"'), { '/b1.json': DEEP }, { unannotated: 'infer' });
    expect(found.filter((each) => !each.includes('info'))).toEqual([]);
  });

  test.each([
    ['<<< ../all.yaml#third', 'it has no section "third"'],
    [fence('yaml', '--8<-- "all.yaml:40:50"'), 'it has no such lines'],
    [fence('{literalinclude} ../all.yaml', ':start-after: BEGIN'), 'it has no line with "BEGIN"'],
  ])('that is gone is said: %j', async (include, why) => {
    const { messages, examples } = await run(PIN + include, { '/all.yaml': MARKED });
    expect([messages, examples]).toEqual([[expect.stringContaining(why)], ['/docs/page.md:2 error']]);
  });
});

test('a rule applies, and an inferred schema only warns', async () => {
  const [page, files] = ['<<< ../b1.json', { '/b1.json': DEEP }];
  const ruled = await run(page, files, { examples: [{ title: 'b1.*', schema: 'berth' }] });
  expect(ruled.found).toEqual(['b1.json:3 error example/invalid']);
  expect((await run(page, files, { unannotated: 'infer' })).found).toEqual(['b1.json:3 warning example/invalid']);
  expect(await run(page, files)).toMatchObject({ found: [], examples: [] });
});

test('a missing file is an error only if it was asked for', async () => {
  expect(await run(`${PIN}<<< ./b9.json`, {})).toMatchObject({
    found: ['docs/page.md:2 error input/include'],
    messages: ['"./b9.json" is not checked: there is no such file as "docs/b9.json"'],
  });
  expect(await run('<<< ./b9.json', {}, { unannotated: 'infer' })).toMatchObject({
    found: ['docs/page.md:1 warning input/include'],
    examples: ['/docs/page.md:1 skipped'],
  });
});

test("a fault in the annotation is the page's, and counts once", async () => {
  expect(await run(`${PIN.replace('berth', 'breth')}<<< ../b1.json`, { '/b1.json': DEEP })).toMatchObject({
    found: ['docs/page.md:1 error annotation/invalid'],
    examples: ['/docs/page.md:2 error'],
  });
});

test.each([
  fence('python', '--8<-- "gone.py"'),
  fence('json', '--8<-- "https://harbour.example/b1.json"'),
  fence('yaml', 'berths:\n  --8<-- "b1.json"'),
  fence('json file=gone.json', '{ "title": true }'),
  `\`\`\`\`md\n${fence('json', '--8<-- "gone.json"')}\`\`\`\``,
  '<!--\n<<< ./gone.json\n-->',
  'Write:\n\n    <<< ./gone.json',
  '<<<<<<< ours.json',
  '<<< ../schemas/berth.json',
])('no alarm is raised by %j', async (page) => {
  const { found, examples } = await run(page, { '/b1.json': DEEP }, { unannotated: 'infer' });
  expect(found.filter((each) => !each.includes('info'))).toEqual([]);
  expect(examples.filter((each) => !each.endsWith('skipped'))).toEqual([]);
});

test("MkDocs' base_path is heeded", async () => {
  const mkdocs = 'markdown_extensions:\n  - pymdownx.snippets:\n      base_path: [parts, !relative $docs_dir]\n';
  const { found } = await run(PIN + fence('json', '--8<-- "b1.json"'), {
    '/mkdocs.yml': mkdocs,
    '/parts/b1.json': DEEP,
  });
  expect(found).toEqual(['parts/b1.json:3 error example/invalid']);
});

test.each([[[]], [['/README.md']], [['/docs/page.md']], [['/A.cfg']]])(
  'a run over %j reaches the file',
  async (named) => {
    const [page, readme] = [`${PIN}<<< ../A.cfg{json}`, `${PIN}<<< ./A.cfg{json}`];
    const { found } = await run(page, { '/A.cfg': DEEP, '/README.md': readme }, {}, named);
    expect(found).toEqual(['A.cfg:3 error example/invalid']);
  },
);

test('the file has hover and fixes, and is offered no annotation', async () => {
  const text = DEEP.replace('"deep"', '"7"');
  const { workspace } = harbour('<<< ../b1.json', { '/b1.json': text }, { unannotated: 'infer' });
  const { document, diagnostics } = await checkPath(workspace, '/b1.json');
  const offered = await actions(workspace, document, diagnostics[0]);
  expect(offered.map(({ edits }) => applyEdits(text, edits))).toContain(DEEP.replace('"deep"', '7'));
  expect(JSON.stringify(offered)).not.toContain('specimen:example');
  expect((await hover(workspace, document, text.indexOf('draught'))).markdown).toContain('In metres.');
});

test('--fix mends the file only under an annotation', async () => {
  const text = DEEP.replace('"deep"', '7,');
  const fixed = async (page) => {
    const { workspace } = harbour(page, { '/b1.json': text }, { unannotated: 'infer' });
    return fixAll(workspace, workspace.files.document('/b1.json'));
  };
  expect(await fixed(`${PIN}<<< ../b1.json`)).toMatchObject({ text: DEEP.replace('"deep"', '7'), left: 0 });
  expect(await fixed('<<< ../b1.json')).toMatchObject({ text, left: 1 });
});

test('an edit to either end, or a file that appears, has the other checked again', async () => {
  const { workspace, disk, document } = harbour(`${PIN}<<< ../b1.json`);
  const codesIn = async (path) => (await checkPath(workspace, path)).diagnostics.map(({ code }) => code);
  workspace.edit(document);
  expect(await codesIn(document.path)).toEqual(['input/include']);
  disk.set('/b1.json', DEEP);
  expect(workspace.changed('/b1.json', true)).toBe(true);
  expect([await codesIn(document.path), await codesIn('/b1.json')]).toEqual([[], ['example/invalid']]);
  expect(workspace.edit(new Document('/b1.json', '{ "draught": 7 }'))).toBe(true);
  expect(await codesIn('/b1.json')).toEqual(['example/missing-required']);
  expect(workspace.edit(new Document(document.path, `${document.text}\nMore.`))).toBe(false);
  expect(workspace.edit(new Document(document.path, document.text.replace('berth', 'berth partial')))).toBe(true);
  expect(await codesIn('/b1.json')).toEqual([]);
});

test('mangled includes are read without a fault, and every finding lies within its file', async () => {
  const piece = fc.constantFrom(
    ...[
      PIN,
      '\n',
      "'''json",
      "'''",
      '\n> ',
      ' ',
      '"',
      '<<< ',
      '--8<-- ',
      '--8<--',
      ' file=',
      '{literalinclude} ',
      ':::',
    ],
    ...['../b1.json', 'b1.json', '@/', '#L', '#', ':', '2', '-', ',', '0', '{', '}', '\n:lines: ', '\n:end-at: '],
  );
  const start = fc.constantFrom('<<< ../b1.json', `'''json\n--8<-- "b1.json`, "'''{literalinclude} /b1.json");
  const property = fc.asyncProperty(start, fc.array(piece, { maxLength: 6 }), async (opening, rest) => {
    const page = `${PIN}${opening}${rest.join('')}${opening.includes('"') ? '"' : ''}\n'''`;
    const { results } = await run(page, { '/b1.json': DEEP });
    expect(
      results.entries.filter(({ code, end, document }) => code === 'input/internal' || end > document.text.length),
    ).toEqual([]);
  });
  await fc.assert(property, SEEDED);
});

test.skipIf(process.platform === 'win32')('an include cannot leave the workspace, by a link either', async () => {
  const page = ['../../outer/b1.json', './file.json', './folder/b1.json', './near.json'].map(
    (to) => `${PIN}<<< ${to}\n`,
  );
  const { at } = tempFolder({
    'outer/b1.json': DEEP,
    'site/b2.json': DEEP,
    'site/specimen.json': {},
    'site/schemas/berth.json': BERTH,
    'site/docs/a.md': page.join('\n'),
  });
  fs.symlinkSync(at('outer/b1.json'), at('site/docs/file.json'));
  fs.symlinkSync(at('outer'), at('site/docs/folder'));
  fs.symlinkSync(at('site/b2.json'), at('site/docs/near.json'));
  const { diagnostics } = await checkJson(at('site'));
  expect(diagnostics.map(({ file, message }) => `${file} ${message.replace(/.*: /, '')}`)).toEqual([
    expect.stringMatching(/^b2\.json .*must be a number/),
    ...Array(3).fill('docs/a.md it lies outside the workspace'),
  ]);
});
