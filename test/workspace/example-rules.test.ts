import { describe, expect, test } from 'vitest';
import { followMoves } from '../../server/src/examples/rename/move';
import { lenses } from '../../server/src/features/decorations';
import { Document } from '../../server/src/text/document';
import { checkPath } from '../../server/src/workspace/check';
import { changed, checkRename, workspaceOn } from '../examples/rename/support';
import { checkDiagnostics, completionsAt, hoverAt } from '../support/checks';
import { fixture } from '../support/fixture';
import { runOn } from '../support/run';

const TIDE = {
  $id: 'https://sea.example/tide.json',
  required: ['port'],
  properties: { port: { type: 'string', description: 'Where it is measured.' }, height: { type: 'number' } },
};
const project = (examples, more = {}) => ({
  '/specimen.json': { examples, ...more },
  '/schemas/tide.json': TIDE,
  '/schemas/wind.json': { properties: { knots: { type: 'integer' } } },
});
const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\`\n`;
const [GOOD, BAD] = ['{ "port": "Oban" }', '{ "port": 7 }'];

describe('a rule selects', () => {
  test.each([
    [{}, 'json', true],
    [{}, 'jsonc', true],
    [{}, 'yml', true],
    [{}, '', false],
    [{}, 'js', false],
    [{ language: 'yaml' }, 'YML', true],
    [{ language: 'yaml' }, 'json', false],
    [{ language: ['toml', 'json*'] }, 'json5', true],
    [{ language: '' }, '', true],
    [{ language: '*' }, 'python', false],
    [{ title: '*.tide.json' }, 'json title="data/oban.tide.json"', true],
    [{ title: '*.tide.json' }, 'json', false],
    [{ title: 'Response (200)' }, 'json [Response (200)]', true],
    [{ title: ['*', '!old*'] }, 'json title=old.json', false],
    [{ files: 'guide' }, 'json', true],
    [{ files: ['**/*.md', '!guide/a.md'] }, 'json', false],
  ])('%j, of a fence marked %j: %s', async (selectors, info, isSelected) => {
    const { examples } = await runOn({
      ...project([{ ...selectors, schema: 'tide' }]),
      '/guide/a.md': fence(info, BAD),
    });
    expect(examples).toEqual(isSelected ? ['guide/a.md:1 failed tide'] : []);
  });

  test('data files, but no schema and none of its own files', async () => {
    const { examples } = await runOn({
      ...project([{ files: '**/*.{json,yaml,toml}', schema: 'tide' }]),
      '/samples/a.json': BAD,
      '/samples/b.yaml': 'port: Oban\n',
      '/samples/c.toml': 'port = "Oban"\n',
      '/samples/d.yaml': '# to come\n',
      '/schemas/samples/e.json': GOOD,
    });
    expect(examples).toEqual([
      'samples/a.json:1 failed tide',
      'samples/b.yaml:1 passed tide',
      'samples/c.toml:1 passed tide',
      'samples/d.yaml:1 skipped',
      'schemas/samples/e.json:1 passed tide',
    ]);
  });

  test.each([
    ['docs/**', []],
    ['docs/**/*.{md,yml}', ['docs/site.yml:1 failed tide']],
  ])("with a language, the docs' own data files only by their extension: %s", async (files, more) => {
    const { examples } = await runOn({
      ...project([{ files, language: 'yaml', schema: 'tide' }]),
      '/docs/a.md': fence('yaml', 'port: Oban'),
      '/docs/site.yml': 'theme: plain\n',
    });
    expect(examples).toEqual(['docs/a.md:1 passed tide', ...more]);
  });

  test("JSON's kin, and each line of a log", async () => {
    const { findings, report } = await runOn({
      ...project([{ files: 'samples', schema: 'tide' }]),
      '/samples/a.jsonc': '{ /* the nearest */ "port": "Oban", }',
      '/samples/b.json5': "{ port: 'Oban' }",
      '/samples/c.jsonl': [GOOD, BAD, GOOD, ''].join('\r\n'),
    });
    expect(findings).toEqual(['samples/c.jsonl:2 error example/invalid']);
    expect(report.summary).toMatchObject({ passed: 2, failed: 1 });
  });

  test('files that git ignores, if it names their folder', async () => {
    const { examples } = await runOn({
      ...project([{ files: 'out/*.json', schema: 'tide' }]),
      '/.gitignore': 'out/\n',
      '/out/a.json': BAD,
    });
    expect(examples).toEqual(['out/a.json:1 failed tide']);
  });
});

test('an annotation beats a later rule, which beats an earlier one whole, which beats a guess', async () => {
  const rules = [
    { schema: 'wind', partial: true },
    { title: 'tide', schema: 'tide' },
    { title: 'x', skip: 'theirs' },
  ];
  const page = [
    fence('json', GOOD),
    fence('json title=tide', '{ "height": 1 }'),
    fence('json title=x', '{'),
    `<!-- specimen:example schema=wind -->\n${fence('json title=x', '{ "knots": 3 }')}`,
  ];
  const { examples, report } = await runOn({
    ...project(rules, { unannotated: 'infer' }),
    '/docs/a.md': page.join(''),
  });
  expect(examples).toEqual([
    'docs/a.md:1 passed wind',
    'docs/a.md:4 failed tide',
    'docs/a.md:7 skipped',
    'docs/a.md:11 passed wind',
  ]);
  expect(report.examples[0].inferred).toBe(false);
  expect(report.examples[2].reason).toBe('theirs');
  expect(report.diagnostics.at(-1).related.at(-1)).toMatchObject({ file: 'specimen.json', line: 7 });
});

test('a rule gives the looser dialect, and what an annotation could say', async () => {
  const rules = [
    { title: 'bare', schema: 'tide' },
    { title: 'part', schema: 'tide', extract: '$.data', partial: true },
    { title: 'wrong', schema: 'tide', invalid: true },
  ];
  const page =
    fence('json bare', '"port": "Oban", ...') + fence('json part', '{ "data": {} }') + fence('json wrong', BAD);
  const { report } = await runOn({ ...project(rules), '/docs/a.md': page });
  expect(report.summary).toMatchObject({ passed: 3, warnings: 0 });
});

test('faults in rules are shown where they are written, and spare the other rules', async () => {
  const statuses = await checkDiagnostics(
    `
    //- /specimen.json
    { "examples": [
      { "schema": "tide" },
      { "files": "dosc/**", "schema": "tide" },
    //           ^^^^^^^^^ warning config/unused: this rule selects nothing: "files" matches no page or data file that is checked
      { "files": "docs", "title": "x", "skip": "old" },
    //                            ^^^ warning config/unused: this rule selects nothing: no block in those files has such a title
      { "file": "old", "skip": "old" },
    //  ^^^^^^ warning config/unknown: "file" is not a key of a rule, so this one is left out; did you mean "files"?
      { "skip": true },
    //          ^^^^ error config/invalid: specimen.json: "skip" must be a string, not a boolean
      { "title": "y", "schema": "tdie" }
    //                           ^^^^ error annotation/invalid: there is no tdie.json in the schema folder; did you mean "tide"?
    ] }
    //- /docs/a.md
    '''json
    ${GOOD}
    '''
    '''json y
    ^^^^^^^^^ error annotation/invalid: there is no tdie.json in the schema folder; did you mean "tide"?
    ${GOOD}
    '''
    `,
    { files: project([]) },
  );
  expect(statuses).toEqual(['passed', 'error']);
});

test('a rule that selected nothing is checked again once a file changes', async () => {
  const { workspace, disk } = fixture('', { files: project([{ language: 'yaml', schema: 'tide' }]) });
  const codes = async () => (await checkPath(workspace, '/specimen.json')).diagnostics.map(({ code }) => code);
  expect(await codes()).toEqual(['config/unused']);
  disk.set('/docs/page.md', fence('yaml', 'port: Oban'));
  expect(workspace.changed('/docs/page.md', false)).toBe(true);
  expect(await codes()).toEqual([]);
  expect(workspace.changed('/docs/page.md', false)).toBe(false);
});

describe('a schema is named by its address', () => {
  const FLOW = { required: ['steps'], $defs: { step: { required: ['run'] } } };
  test.each([
    ['https://sea.example/tide.json', {}],
    ['https://ci.example/v1/flow.json', { 'https://ci.example/v1/': 'vendor' }],
    ['https://ci.example/latest#', { 'https://ci.example/latest': 'vendor/flow.json' }],
  ])('%s, with %j', async (schema, schemaMap) => {
    const { findings } = await runOn({
      ...project([{ language: 'yaml', schema }], { schemaMap }),
      '/vendor/flow.json': FLOW,
      '/README.md': `${fence('yaml', 'x-a: 1')}<!-- specimen:example schema=${schema} -->\n${fence('json', '{ "x-a": 1 }')}`,
    });
    expect(findings).toEqual([
      'README.md:2 error example/missing-required',
      'README.md:6 error example/missing-required',
    ]);
  });

  test('in a project with no schemas of its own, and with def', async () => {
    const schema = 'https://ci.example/flow';
    const { examples } = await runOn({
      '/specimen.json': { examples: [{ schema, def: 'step' }], schemaMap: { [schema]: 'vendor/flow.json' } },
      '/vendor/flow.json': FLOW,
      '/README.md': fence('yaml', 'run: make'),
    });
    expect(examples).toEqual([`README.md:1 passed ${schema}`]);
  });

  test('or else the way to get it is given', async () => {
    const { report } = await runOn({ ...project([{ schema: 'https://ci.example/a' }]), '/a.md': fence('json', GOOD) });
    expect(report.summary).toMatchObject({ passed: 0, errors: 1 });
    expect(report.diagnostics[0].message).toContain('run "specimen vendor" with it');
  });
});

describe('in the editor, what a rule selects is as if annotated', () => {
  const files = project([{ files: ['docs', 'samples'], schema: 'tide' }]);
  test.each([
    ["'''yaml\n", "\n'''"],
    ['//- /samples/a.yaml\n', ''],
  ])('hover and completion in %j', async (before, after) => {
    expect(await hoverAt(`${before}po$0rt: Oban${after}`, { files })).toContain('Where it is measured.');
    expect((await completionsAt(`${before}port: Oban\n$0${after}`, { files })).labels).toEqual(['height']);
  });

  test("a schema's lens counts them", async () => {
    const more = { '/docs/a.md': fence('yaml', 'port: Oban'), '/samples/a.json': BAD };
    const { workspace } = fixture('', { files: { ...files, ...more } });
    const found = await lenses(workspace, workspace.files.document('/schemas/tide.json'));
    expect(found.map(({ title }) => title)).toEqual(['2 examples', '1 failing']);
  });

  test('an edit to the rules changes the verdict on an open page', async () => {
    const { workspace, document } = fixture(fence('json', BAD), { files });
    const status = async () => (await checkPath(workspace, document.path)).examples[0].status;
    workspace.edit(document);
    expect(await status()).toBe('failed');
    workspace.edit(new Document('/specimen.json', '{ "examples": [{ "skip": "later" }] }'));
    expect(await status()).toBe('skipped');
  });

  test("renaming a field reaches blocks, files and a rule's target", () =>
    checkRename(
      `
      //- /specimen.json
      { "examples": [{ "files": ["docs", "samples"], "schema": "port" },
        { "files": "docs/b.md", "schema": "port", "target": "$.«berth→quay»" }] }
      //- /schemas/port.json
      { "properties": { "«berth»": { "properties": { "depth": {} } } } }
      //- /docs/a.md
      '''yaml
      «berth»: { depth: 3 }
      '''
      //- /docs/b.md
      '''yaml
      depth: 3
      '''
      //- /samples/a.json
      { "«berth»": {} }
      `,
      'quay',
    ));

  test("renaming a definition reaches a rule's def", () =>
    checkRename(
      `
      //- /specimen.json
      { "examples": [{ "schema": "port", "def": "«berth»" }] }
      //- /schemas/port.json
      { "$defs": { "«berth»": { "properties": { "depth": {} } } } }
      //- /docs/a.md
      '''yaml
      depth: 3
      '''
      `,
      'quay',
    ));

  test('moving a schema updates the rules and the files that name it', async () => {
    const { disk } = fixture('//- /samples/a.yaml\n# yaml-language-server: $schema=../schemas/wind.json\nknots: 1', {
      files: project([{ schema: 'wind' }]),
    });
    const moves = [{ from: '/schemas/wind.json', to: '/schemas/air/gust.json' }];
    const after = changed(disk, await followMoves(workspaceOn(disk), moves));
    expect(JSON.parse(after.get('/specimen.json')).examples).toEqual([{ schema: 'air/gust' }]);
    expect(after.get('/samples/a.yaml')).toContain('$schema=../schemas/air/gust.json\n');
  });
});
