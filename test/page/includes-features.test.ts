import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { complete } from '../../server/src/features/completion';
import { hints, lenses, links } from '../../server/src/features/decorations';
import { hover } from '../../server/src/features/hover';
import { checkPath } from '../../server/src/workspace/check';
import { checkRename } from '../examples/rename/support';
import { fixture } from '../support/fixture';

test('renaming a field reaches the files that pages include, and the annotations on them', () =>
  checkRename(
    `
    //- /schemas/berth.json
    { "properties": { "«quay»": { "properties": { "length": { "type": "number" } } } } }
    //- /docs/page.md
    <!-- specimen:example schema=berth -->
    <<< ../b1.yaml

    <!-- specimen:example schema=berth target=$.«quay» -->
    <<< ../q1.toml
    //- /b1.yaml
    «quay»: { length: 90 }
    //- /q1.toml
    length = 90 # of the quay
    //- /README.md
    <!-- specimen:example schema=berth extract=$.«quay→pier» target=$.«quay→pier» -->
    <<< ./a.json
    //- /a.json
    { "«quay→pier»": {} }
    `,
    'pier',
  ));

const BERTH = { required: ['berth_code', 'draught'], properties: { berth_code: {}, draught: { type: 'number' } } };

test.each([
  '<<< ../b1.json',
  "'''json file=../b1.json\n'''",
  `<!-- specimen:example schema=berth op=craete -->\n'''json\n--8<-- "b1.json:2:3"\n'''`,
])('no feature writes into an include, or past the end of its file: %j', async (page) => {
  const text = '{\n"berth_code": "B",\n"draught": "7"\n}\n';
  const files = { '/specimen.json': { unannotated: 'infer' }, '/schemas/berth.json': BERTH, '/b1.json': text };
  const { workspace, document: shown } = fixture(page, { files });
  const { document } = await checkPath(workspace, '/b1.json');
  const editsIn = async (file, start) => [
    ...(await actions(workspace, file, { start, end: start })).flatMap(({ edits, path }) => (path ? [] : edits)),
    ...(await complete(workspace, file, start)),
  ];
  const whole = { start: 0, end: text.length };
  const spans = [...(await lenses(workspace, document)), ...(await links(workspace, document))];
  for (let offset = 0; offset <= text.length; offset += 3) {
    spans.push(...(await editsIn(document, offset)), ...[(await hover(workspace, document, offset)) ?? []].flat());
  }
  expect(spans.length).toBeGreaterThan(0);
  expect(
    [...spans, ...(await hints(workspace, document, whole))].filter((each) => (each.end ?? each.offset) > text.length),
  ).toEqual([]);
  for (let offset = shown.text.search(/<<<|```/); offset < shown.text.length; offset += 3) {
    const edits = await editsIn(shown, offset);
    expect(edits.filter((edit) => !edit.text.includes('specimen:'))).toEqual([]);
  }
});
