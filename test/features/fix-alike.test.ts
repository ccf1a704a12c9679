import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { lenses } from '../../server/src/features/decorations';
import { fixerOf, patternOf } from '../../server/src/features/fix-alike';
import { applyEdits } from '../../server/src/text/span';
import { fixture } from '../support/fixture';
import { withSchemas } from '../support/lending-library';

const pot = {
  required: ['potter', 'glaze'],
  properties: { potter: { type: 'string' }, glaze: { enum: ['celadon', 'tenmoku'] }, batch: { type: 'string' } },
};
const page = (...bodies) => bodies.map((body) => `~~~json\n{ "potter": "a", ${body} }\n~~~\n`).join('\n');
const project = (files) => withSchemas({ pot }, { '/specimen.json': { unannotated: 'infer' }, ...files });

async function fixEverywhere(title, here, files) {
  const { workspace, document, offset } = fixture(here, project(files));
  const offered = await actions(workspace, document, { start: offset, end: offset });
  const pattern = patternOf(offered.find((action) => action.title === title));
  const { files: changed, places } = (await fixerOf(workspace, document.path, pattern.cause))(pattern);
  const texts = changed.map(({ document, edits }) => [document.path, applyEdits(document.text, edits)]);
  return { places, ...Object.fromEntries(texts) };
}

test('one fix reaches every finding with its cause, folded ones and other notations too, and no other', async () => {
  const many = (glaze) => page(...Array(8).fill(`"glaze": "${glaze}"`), '"glaze": "tenmoko"');
  const yaml = (glaze) => `~~~yaml\npotter: a\nglaze: ${glaze}\n~~~\n`;
  const files = { '/docs/many.md': many('celadn'), '/docs/yaml.md': yaml('celadn') };
  expect(await fixEverywhere('Change to "celadon"', page('"glaze": "cel$0adn"'), files)).toEqual({
    places: 10,
    '/docs/page.md': page('"glaze": "celadon"'),
    '/docs/many.md': many('celadon'),
    '/docs/yaml.md': yaml('celadon'),
  });
});

test('each place keeps its own value', async () => {
  const batch = (value) => page(`"glaze": "celadon", "batch": ${value}`);
  const fixed = await fixEverywhere('Change to "7"', batch('7$0'), { '/docs/b.md': batch(8) });
  expect(fixed['/docs/b.md']).toBe(batch('"8"'));
});

test("a schema's lens counts inferred blocks, data files and included ones once each, and lists the faults", async () => {
  const { workspace, document } = fixture(
    page('"glaze": "celadon"', '"glaze": "celadn"', '"glaze": "celadon", "bacth": "1"'),
    project({
      '/docs/b.md': '<!-- specimen:example schema=pot -->\n~~~json\n--8<-- "shown.json"\n~~~\n',
      '/shown.json': { potter: 'a', glaze: 'celadon' },
      '/named.json': { $schema: './schemas/pot.json', potter: 'a', glaze: 'celadon' },
    }),
  );
  const [all, failing, warned] = await lenses(workspace, workspace.files.document('/schemas/pot.json'));
  expect([all.title, failing.title, warned.title]).toEqual(['5 examples', '1 failing', '1 with warnings']);
  expect([...failing.references, ...warned.references].map((place) => document.slice(place))).toEqual([
    '"celadn"',
    '"bacth"',
  ]);
});
