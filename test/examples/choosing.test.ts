import { describe, expect, test, vi } from 'vitest';
import { explainBlock } from '../../server/src/examples/infer/explanation';
import { guessFor, inferAnnotations, nameOf } from '../../server/src/examples/infer/infer';
import * as readings from '../../server/src/examples/infer/readings';
import { standingOf } from '../../server/src/examples/infer/standing';
import { Document } from '../../server/src/text/document';
import { checkDocument } from '../../server/src/workspace/check';
import { specimen, tempFolder } from '../support/disk';
import { findingsOf } from '../support/findings';
import { closed, fence, inferringFiles, lastBlock, listOf, number, object, text } from '../support/inference';

const LOOM = closed({ name: text, warp_count: number, shuttle: closed({ bobbin_size: number, yarn: text }) });
const WIDER = closed({ ...LOOM.properties, treadles: number });
const OAK = { name: 'oak', warp_count: 40, shuttle: { bobbin_size: 2 } };
const oak = fence(OAK);

const chosen = async (...given) => (await guessFor(lastBlock(...given).values[0]))?.attributes;

describe('among copies, the one that goes with the page is taken, though another fits better', () => {
  const page = fence({ ...OAK, treadles: 6 });

  test.each([
    ['/docs/a.md', 'loom', ['next/loom', 'loom.unstable', 'archive/loom', '1-0-0/loom', 'de/loom']],
    ['/docs/next/a.md', 'next-loom', ['loom']],
    ['/docs/proposals/a.md', 'draft/loom', ['2.0/loom']],
    ['/docs/a.md', '1-10-0/loom', ['1-9-0/loom', '1-10-0-rc1/loom']],
    ['/docs/v1/a.md', 'v1.2/loom', ['v2.0/loom', 'loom']],
  ])('%s takes %s', async (path, own, others) => {
    const schemas = {
      ...Object.fromEntries(others.map((name) => [name, name.startsWith('de/') ? LOOM : WIDER])),
      [own]: LOOM,
    };
    expect(await chosen(page, schemas, { path })).toBe(`schema=${own}`);
  });

  test('a version that has no schema takes the next', async () =>
    expect(await chosen(`Version: 1.1\n\n${page}`, { 'v1.0/loom': WIDER, 'v1.2/loom': LOOM, 'v2.0/loom': WIDER })).toBe(
      'schema=v1.2/loom',
    ));

  test('a page beside the folder of a version is not about that version', async () =>
    expect(await chosen(page, { 'v1/loom': LOOM, 'v2/loom': WIDER }, { files: { '/docs/v2/a.md': '' } })).toBe(
      'schema=v1/loom',
    ));

  test('but a definition that the copy lacks is found in another', async () => {
    const $defs = { Loom: LOOM };
    const schemas = {
      all: { $defs },
      'all.unstable': { $defs: { ...$defs, Reed: object({ dents_per_inch: number }) } },
    };
    expect(await chosen(fence({ dents_per_inch: 12 }), schemas)).toBe('schema=all.unstable def=Reed');
  });

  test('and files that only share a name are no copies', async () => {
    const schemas = {
      'looms/schema': LOOM,
      'reeds/schema': object({ dents_per_inch: number }),
      'dev-loom': object({ heddle_count: number }),
      loom: WIDER,
    };
    expect(await chosen(fence({ dents_per_inch: 12 }), schemas)).toBe('schema=reeds/schema');
    expect(await chosen(fence({ heddle_count: 12 }), schemas)).toBe('schema=dev-loom');
  });
});

test('a stale version in a constant keeps the schema, and picks no sibling', async () => {
  const event = (type) => object({ type: { const: type }, loom: text }, ['type']);
  const schemas = { started: event('weave.started.0.3.0'), stopped: event('weave.stopped.0.1.0') };
  expect(await chosen(fence({ type: 'weave.started.0.1.0', loom: 'oak' }), schemas)).toBe('schema=started');
});

describe("an operation's inline body", () => {
  const json = (schema) => ({ content: { 'application/json': { schema } } });
  const post = (schema) => ({ post: { requestBody: json(schema), responses: {} } });
  const api = { openapi: '3.1.0', paths: { '/looms': post(LOOM), '/reeds': post(closed({ dents: number })) } };
  const attributes = 'schema=api def=#/paths/~1looms/post/requestBody/content/application~1json/schema';

  test('is a candidate, is called by its route, and can be annotated', async () => {
    const guess = await guessFor(lastBlock(oak, { api }).values[0]);
    expect([guess.attributes, nameOf(guess)]).toEqual([attributes, 'the request of POST /looms in api']);
    const page = `<!-- specimen:example ${attributes} -->\n${fence({ warp_count: 'many' })}`;
    expect((await findingsOf(page, { files: inferringFiles({ api }) })).codes).toEqual(['example/invalid']);
  });

  test('is settled by the route, whatever the block looks like', async () =>
    expect(await chosen(fence('POST /looms\n\n{ "dents": 12 }', 'http'), { api })).toBe(attributes));
});

describe('on a page that keeps showing one schema', () => {
  const schemas = { loom: LOOM, weaver: object({ name: text, guild: text }) };

  test("a block of one key is that schema's", async () => {
    expect(await chosen(oak.repeat(3) + fence({ name: 'ash' }), schemas)).toBe('schema=loom');
    const weavers = fence({ name: 'Ann', guild: 'Leek' }).repeat(3);
    expect(await chosen(weavers + fence({ name: 'ash' }), schemas)).toBe('schema=weaver');
  });

  test('so is one whose only key is wrong', async () => {
    const block = fence('# loom.yml\npedals: 4', 'yaml');
    expect(await chosen(fence('warp_count: 4\nshuttle: {}', 'yaml title="loom.yml"').repeat(3) + block, schemas)).toBe(
      'schema=loom',
    );
    expect(await chosen(block, schemas)).toBeUndefined();
  });

  test("but not one with another schema's key, or labelled as another tool's file", async () => {
    expect(await chosen(oak.repeat(3) + fence({ guild: 'Leek' }), schemas)).toBe('schema=weaver');
    expect(
      await chosen(oak.repeat(3) + fence('name: CI', 'yaml title=".github/workflows/ci.yml"'), schemas),
    ).toBeUndefined();
  });

  test.each(['', '{ }', '{ "na'])('it is the likeliest for the half-typed %j', async (body) => {
    const [first] = await inferAnnotations(
      lastBlock(oak.repeat(2) + fence(body), { a: schemas.weaver, ...schemas }).values[0],
      3,
    );
    expect(first.attributes).toBe('schema=loom');
  });
});

test('where nothing around it matches, a common key does not either', async () => {
  const strangers = fence({ tabs: true }).repeat(5);
  expect(
    await chosen(strangers + fence({ name: 'a' }), { loom: LOOM }, { files: { '/docs/b.md': strangers } }),
  ).toBeUndefined();
});

test.each([
  ['[project]\nname = "pots"\n\n[tool.loom]\nwarp_count = 40', 'schema=loom extract=$.tool.loom'],
  ['[tool.spinner]\nwarp_count = 40', undefined],
  ['[package]\nname = "pots"\nedition = "2024"', undefined],
])("a tool's table is found in %j, and no other tool's", async (body, attributes) =>
  expect(await chosen(fence(body, 'toml'), { loom: LOOM })).toBe(attributes),
);

test.each([
  ['current', 'docs/guide.md', 'docs/id/tokens.md', 'docs/v2/a.md', 'docs/v3-beta/a.md'],
  ['dated', 'docs/blog/looms.md', 'docs/2019-04-02-looms.md', 'CHANGELOG.md'],
  ['proposal', 'rfcs/7.md', 'docs/architecture-decisions/a.md'],
  ['translated', 'docs/fr/guide.md', 'docs/guide.pt-BR.md', 'i18n/de/a.md'],
  ['vendored', 'vendor/x/README.md'],
  ['frozen', 'docs/v1/a.md', 'docs/archive/a.md', 'docs/v1/loom.json'],
])('these files are %s', (standing, ...paths) => {
  const files = Object.fromEntries(
    ['guide.md', 'v1/a.md', 'v2/a.md', 'v3-beta/a.md'].map((name) => [`/docs/${name}`, '']),
  );
  const { workspace, project } = lastBlock(oak, {}, { files });
  expect(paths.map((path) => standingOf({ workspace, project, path: `/${path}` }))).toEqual(paths.map(() => standing));
});

describe('while typing', () => {
  async function editing(page, schemas) {
    const { workspace, path } = lastBlock(page, schemas);
    const check = async (text) => {
      const document = new Document(path, text);
      workspace.edit(document, true);
      const { diagnostics, examples } = await checkDocument(workspace, document);
      return {
        codes: diagnostics.map(({ code }) => code),
        readBy: examples.map(({ readBy }) => readBy?.def ?? readBy?.schema),
      };
    };
    await check(page);
    return check;
  }

  test('a block is inferred again only when its keys change', async () => {
    const check = await editing(oak, { loom: LOOM });
    const inferring = vi.spyOn(readings, 'readingsOf');
    expect((await check(oak.replace('40', '"forty"'))).codes).toEqual(['example/invalid']);
    expect(inferring).not.toHaveBeenCalled();
    await check(oak.replace('warp_count', 'warp_cont'));
    expect(inferring).toHaveBeenCalledOnce();
  });

  test('an answer follows the method of its request', async () => {
    const [call, done] = [(method) => object({ method: { const: method } }), object({ pick_count: number })];
    const $defs = { WeaveRequest: call('weave'), UndoRequest: call('undo'), WeaveResult: done, UndoResult: done };
    const page =
      fence({ jsonrpc: '2.0', id: 1, method: 'weave' }) + fence({ jsonrpc: '2.0', id: 1, result: { pick_count: 1 } });
    const check = await editing(page, { all: { $defs } });
    expect((await check(page)).readBy).toEqual(['WeaveRequest', 'WeaveResult']);
    expect((await check(page.replace('weave', 'undo'))).readBy).toEqual(['UndoRequest', 'UndoResult']);
  });
});

describe('an explanation', () => {
  const schemas = { loom: LOOM, bolt: object({ name: text, warp_count: number, dyes: listOf(text) }) };

  test('gives the choice and its rivals, with reasons that add up', async () => {
    const [answer, ...sections] = (await explainBlock(lastBlock(oak, schemas))).join('\n').split('\n\n');
    expect(answer).toMatch(/^Read as loom, which leads "no schema" by \d+\.\d$/);
    expect(sections.map((each) => each.split(' (')[0])).toEqual([
      'Chosen: schema=loom',
      'Rival: schema=bolt',
      'Rival: no schema',
    ]);
    expect(sections[1]).toMatch(/^ +-\d\.\d {2}it does not declare "shuttle"$/m);
    for (const section of sections) {
      const [total, ...parts] = section.match(/[-+]?\d+\.\d/g).map(Number);
      expect(Math.abs(parts.reduce((a, b) => a + b) - total)).toBeLessThan(0.06 * (parts.length + 1));
    }
  });

  test.each([
    [fence({ name: 'a', tabs: 1, rulers: 2 }), /^No schema: the nearest, \w+, is behind by/],
    [fence({ tabs: 1 }), /^No schema, as none here has any of its keys$/],
    [fence('+--+', ''), /^No schema, as the block holds no data$/],
    [
      `<!-- specimen:example schema=bolt partial -->\n${oak}`,
      /^Nothing is inferred, as its annotation says: schema=bolt partial$/,
    ],
  ])('says why nothing was chosen: %#', async (page, answer) =>
    expect((await explainBlock(lastBlock(page, schemas)))[0]).toMatch(answer),
  );

  test('is printed by "specimen explain", which needs no configuration', async () => {
    const { root } = tempFolder({ 'schemas/loom.json': LOOM, 'a.md': `# Looms\n\n${oak}` });
    const [found, astray, bare] = await Promise.all(
      ['a.md:4:2', 'a.md:1', 'a.md'].map((place) => specimen(root, ['explain', place])),
    );
    expect(found.stdout).toMatch(/^Read as loom[^]*the heading "Looms" names it/);
    expect(astray.stderr).toContain('"a.md" has no block of data at line 1; the nearest starts at line 3');
    expect(bare.stderr).toContain('name one block, as in docs/cart.md:12');
  });
});
