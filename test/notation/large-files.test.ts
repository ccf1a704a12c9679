import { dump } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../server/src/base/limits';
import { parseJson } from '../../server/src/notation/json/parse';
import { parseFile } from '../../server/src/notation/parse-file';
import { descendantsOf, headOf, pathOf } from '../../server/src/notation/tree';
import { valueOf } from '../../server/src/notation/value';
import { parseYaml } from '../../server/src/notation/yaml/parse';
import { Document } from '../../server/src/text/document';
import { findingsOf } from '../support/findings';

const padding = 'x'.repeat(LIMITS.wholeTreeCharacters);
const long = 'a "quoted" } word, \\ and: more\n'.repeat(200);
const shelf = (n) => ({ [`b "${n}"`]: { long, list: [n, { long }, [null, true]], none: {} }, [n]: [long, -1.5] });
const VALUE = { shelves: { ...shelf(1), ...shelf(2), ['k'.repeat(1100)]: shelf(3) }, padding, last: 1 };
const outline = (root) =>
  descendantsOf(root).map((node) => [
    pathOf(node).join('/'),
    node.kind,
    node.start,
    node.end,
    headOf(node),
    node.yaml?.column,
  ]);

test.each(
  [
    ['a.json', JSON.stringify(VALUE), parseJson],
    ['a.json', `\n${JSON.stringify(VALUE, null, '\t')}\n`, parseJson],
    ['a.yaml', `# A\n---\n${dump(VALUE)}`, parseYaml],
    ['a.yaml', `a:\n  b: &b [1]\n  c: ${'c'.repeat(600)}\n  d: *b\n${dump(VALUE)}`, parseYaml],
    ['a.yaml', dump(VALUE, { seqNoIndent: true }).replaceAll('\n', '\r\n'), parseYaml],
    ['a.yaml', `a: &a\n  b: 1\n${dump(VALUE)}c: *a\n`, parseYaml],
  ].map((row, i) => [i, ...row]),
)('large text %i has the tree that it would have if parsed whole', (_, name, text, parseWhole) => {
  const [large, whole] = [parseFile(new Document(`/${name}`, text)), parseWhole(text)];
  expect(large.errors).toEqual([]);
  expect(large.value ?? valueOf(large.root)).toEqual(valueOf(whole.root));
  expect(outline(large.root)).toEqual(outline(whole.root));
});

describe('a large API document', () => {
  const json = (schemas, size = 1) =>
    `{"openapi":"3.1.0","x-a":"${padding.repeat(size)}","components":{"schemas":{${schemas}}}}`;
  const yaml = (schemas) => `openapi: 3.1.0\ncomponents:\n  schemas:\n    P: { title: ${padding} }\n${schemas}`;
  const found = async (path, text, files = {}) => (await findingsOf(text, { files }, path)).findings;

  test('has its mistakes and repeated keys shown at their places', async () => {
    const said = [
      'example/duplicate-key «"A"»: "A" appears twice in this object; only the last counts',
      'api/example «1»: the example must be a string, not a number',
    ];
    const schemas = ['"A": {}', '"A": {"type": "string", "example": 1}'];
    expect(await found('/a.json', json(schemas.join()))).toEqual(said);
    expect(await found('/a.yaml', yaml(schemas.map((each) => `    ${each}\n`).join('')))).toEqual(said);
  });

  test.each([
    ['"A": {} "B": {}', '«"»'],
    ['"A": nope', '«o»'],
  ])('beyond the forgiving parser, has the slip in %s shown', async (schemas, place) => {
    expect(await found('/a.json', json(schemas, 6))).toEqual([expect.stringContaining(`schema/syntax ${place}`)]);
  });

  test('is named if it is past the setting', async () => {
    expect(await found('/a.json', json(''), { '/specimen.json': { maxSchemaMegabytes: 1 } })).toEqual([
      'input/limit «»: this file is not checked: it is larger than 1 MB; "maxSchemaMegabytes" in specimen.json sets that limit',
    ]);
  });
});
