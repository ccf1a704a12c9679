import assert from 'node:assert/strict';
import { BUOY, CONFIG, fence } from '../buoys.js';
import { eventually } from '../harness/eventually.js';

const buoy = (mark, colour) => fence(`{ "mark": "${mark}", "colour": "${colour}", "depth": 4 }`);
const FIELDS = '| Field | Meaning |\n| --- | --- |\n| depth | In metres |\n\nThe depth goes in `depth`.\n\n';

export const workspace = {
  from: null,
  open: 'model/buoy.json',
  files: {
    'specimen.json': CONFIG,
    'model/buoy.json': BUOY,
    'released/buoy.json': BUOY,
    'samples/named.json': { $schema: '../model/buoy.json', mark: 'N', colour: 'red', depth: 1 },
    'samples/bare.json': { mark: 'M', colour: 'red', depth: 2 },
    'guide/east.md': `# East buoys\n\n${[...'ABCDEF'].map((mark) => buoy(mark, 'green')).join('\n')}`,
    'guide/north.md': `# North buoys\n\n${FIELDS}${buoy('G', 'red')}`,
    'guide/west.md': `# West buoys\n\n${buoy('H', 'green')}`,
  },
};

export const tests = {
  async 'the lens lists the examples that a change breaks, and one fix mends them, with a preview and an undo'(
    workbench,
  ) {
    const { page } = workbench;
    const greens = () => (workbench.read('guide/east.md') + workbench.read('guide/west.md')).match(/"greens"/g)?.length;
    await workbench.lens('9 examples').waitFor();
    await workbench.goTo('"green"', 6);
    await workbench.type('s');
    await workbench.press('ControlOrMeta+Home');
    await workbench.lens('7 failing').click();
    const list = page.locator('.peekview-widget .ref-tree');
    await workbench.expectText(list, /east\.md[^]*west\.md/);
    assert.doesNotMatch(await list.innerText(), /north/);
    await workbench.picture('failing');
    await workbench.press('Escape');

    await workbench.open('guide/west.md');
    await workbench.goTo('green', 2);
    await workbench.quickFix(/"greens", and likewise in 6 more places/, 'ControlOrMeta+Enter');
    const preview = page.locator('.bulk-edit-panel');
    await workbench.expectText(preview, /east\.md/);
    await workbench.picture('fix preview');
    await preview.getByRole('button', { name: 'Apply' }).click();
    await eventually(() => assert.equal(greens(), 7));

    await workbench.open('guide/west.md');
    await workbench.press('ControlOrMeta+Z');
    await page.locator('.tab.dirty', { hasText: 'east.md' }).waitFor();
    await workbench.command('File: Save All Files');
    await eventually(() => assert.equal(greens(), undefined));
  },

  async 'a rename changes what is sure, and offers the rest unticked'(workbench) {
    const { page } = workbench;
    await workbench.lens('9 examples').waitFor();
    await workbench.goTo('depth', 2);
    await workbench.press('F2');
    await page.locator('.rename-box input').fill('sounding');
    await workbench.press('Enter');
    const preview = page.locator('.bulk-edit-panel');
    await preview.waitFor();
    await workbench.command('View: Toggle Maximized Panel');
    await workbench.expectText(preview, /In metres[^]*goes in[^]*released[^]*bare\.json/);
    await workbench.picture('rename');
    await preview.locator('.monaco-list-row', { hasText: 'In metres' }).locator('input[type=checkbox]').check();
    await preview.getByRole('button', { name: 'Apply' }).click();
    await eventually(() => {
      assert.match(workbench.read('guide/north.md'), /\| sounding \|[^]*The depth goes in `depth`[^]*"sounding": 4/);
      assert.match(workbench.read('samples/named.json'), /"sounding"/);
    });
    assert.doesNotMatch(workbench.read('samples/bare.json') + workbench.read('released/buoy.json'), /sounding/);
  },
};
