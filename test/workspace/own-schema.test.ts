import { describe, expect, test } from 'vitest';
import { atOnce } from '../../server/src/base/steps';
import { checkPath } from '../../server/src/workspace/check';
import { filesInSteps } from '../../server/src/workspace/discover';
import { completionsAt, hoverAt } from '../support/checks';
import { fixture } from '../support/fixture';
import { runOn } from '../support/run';

const PROJECT = {
  '/specimen.json': {},
  '/docs/a.md': '',
  '/schemas/tide.json': {
    $id: 'https://sea.example/tide.json',
    title: 'Tidetool settings',
    properties: { port: { type: 'string' }, gauge: { properties: { zero: { type: 'number' } } } },
    additionalProperties: false,
    $defs: { reading: { properties: { port: { type: 'boolean' } } } },
  },
};
const json = (address, rest = '"port": 7') => `{ "$schema": "${address}",\n${rest} }`;
const NEAR = '../schemas/tide.json';

describe('a file that names one of the schemas', () => {
  test.each([
    ['a.json', json(NEAR)],
    ['a.json', json('https://tidetool.example/schemas/tide.json')],
    ['a.json', json('https://raw.githubusercontent.com/sea/tidetool/main/schemas/tide.json')],
    ['a.json', json('https://sea.example/tide.json#')],
    ['a.json', json(`${NEAR}#/$defs/reading`, '"port": "Oban"')],
    ['a.yaml', `# yaml-language-server: $schema=${NEAR}\r\nport: 7\r\n`],
    ['a.yml', `$schema: ${NEAR}\nport: 7\n`],
    ['a.toml', `#:schema ${NEAR}\nport = 7\n`],
    ['a.toml', `"$schema" = "${NEAR}"\nport = 7\n`],
    ['a.json', json(NEAR, '"port": 7, /* as editors allow */ "gauge": {}, // and\n')],
  ])('is checked, with warnings: %s %j', async (name, text) => {
    const { findings } = await runOn({ ...PROJECT, [`/samples/${name}`]: text });
    expect(findings).toEqual([`samples/${name}:2 warning example/invalid`]);
  });

  test.each([
    json('https://elsewhere.example/tide.json'),
    json('https://tidetool.example/v1/tide.json'),
    json('https://raw.githubusercontent.com/sea/tidetool/v1.0/schemas/tide.json'),
    json('../node_modules/tool/schema.json'),
    json('http://json-schema.org/draft-07/schema#'),
    `{ "inner": ${json(NEAR)} }`,
  ])('is not: %j', async (text) => {
    expect((await runOn({ ...PROJECT, '/samples/a.json': text })).examples).toEqual([]);
  });

  test.each([
    'test/a.json',
    '__tests__/a.json',
    'src/testdata/a.json',
    'samples/invalid/a.json',
    'samples/bad-port.json',
  ])('may be wrong on purpose: %s', async (name) => {
    const { examples, findings } = await runOn({ ...PROJECT, [`/${name}`]: json('https://sea.example/tide.json') });
    expect([examples, findings]).toEqual([[`${name}:1 skipped`], []]);
  });

  test.each(['latest/a.json', 'samples/badge.json', 'samples/test.json'])('is meant to be right: %s', async (name) => {
    expect((await runOn({ ...PROJECT, [`/${name}`]: json(NEAR) })).findings).toHaveLength(1);
  });

  test('may hold several YAML documents, and each is checked', async () => {
    const text = `# yaml-language-server: $schema=${NEAR}\r\nport: Oban\r\n---\r\nport: 7\r\n`;
    const { findings } = await runOn({ ...PROJECT, '/samples/a.yaml': text });
    expect(findings).toEqual(['samples/a.yaml:4 warning example/invalid']);
  });

  test('gives way to a rule', async () => {
    const config = { examples: [{ files: 'test/*.json', schema: 'tide', invalid: true }] };
    const { examples } = await runOn({ ...PROJECT, '/specimen.json': config, '/test/a.json': json(NEAR) });
    expect(examples).toEqual(['test/a.json:1 passed tide']);
  });

  test("a rule's schema need not allow $schema either", async () => {
    const config = { examples: [{ files: 'samples', schema: 'tide' }] };
    const files = { ...PROJECT, '/specimen.json': config, '/samples/a.json': json(NEAR, '"port": "Oban"') };
    expect((await runOn(files)).examples).toEqual(['samples/a.json:1 passed tide']);
  });

  test.each([
    [json('../schemas/gone.json'), '1 warning annotation/invalid'],
    [json(NEAR, '"port": [}'), '2 warning example/syntax'],
  ])('does not pass unread: %j', async (text, finding) => {
    const { examples, findings } = await runOn({ ...PROJECT, '/samples/a.json': text });
    expect(findings).toEqual([`samples/a.json:${finding}`]);
    expect(examples[0]).toContain('skipped');
  });
});

describe('in the editor', () => {
  test.each([
    ['a.json', json(NEAR, '"port": 7, "gauge": { "zeor": 1 }'), ['example/unknown-field']],
    ['a.yaml', `$schema: ${NEAR}\nport: 7\ngauge: { zeor: 1 }`, ['example/invalid', 'example/unknown-field']],
  ])('an open %s gets only what its own support does not say', async (name, text, codes) => {
    const { workspace, document } = fixture(`//- /samples/${name}\n${text}`, { files: PROJECT });
    workspace.edit(document);
    expect((await checkPath(workspace, document.path)).diagnostics.map(({ code }) => code)).toEqual(codes);
  });

  test('hover and completion are left to it in JSON alone', async () => {
    const options = { files: PROJECT };
    const inJson = `//- /samples/a.json\n${json(NEAR, '"p$0ort": 7')}`;
    expect(await hoverAt(inJson, options)).toBeUndefined();
    expect((await completionsAt(inJson, options)).labels).toEqual([]);
    expect(await hoverAt(`//- /samples/a.toml\n#:schema ${NEAR}\np$0ort = 7`, options)).toContain('string');
  });

  test("it is among the project's files for as long as it names the schema", () => {
    const { workspace, disk } = fixture(`//- /samples/a.json\n${json(NEAR)}`, { files: PROJECT });
    const files = () => atOnce(filesInSteps(workspace, workspace.projects.at('/')));
    expect(files()).toContain('/samples/a.json');
    disk.set('/samples/a.json', '{}');
    workspace.changed('/samples/a.json', false);
    expect(files()).not.toContain('/samples/a.json');
  });
});
