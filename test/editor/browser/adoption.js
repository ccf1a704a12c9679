import assert from 'node:assert/strict';
import path from 'node:path';
import { run } from '../../../scripts/lib/run.js';
import { BUOY, fence } from '../buoys.js';

const OLD = fence('{ "mark": "A", "colour": "blue" }');
const NEWER = fence('{ "mark": "B", "colour": "red", "radar": true, "bell": true }');

export const workspace = {
  from: null,
  open: 'guide/buoys.md',
  files: {
    'specimen.json': { schemaBase: 'model', docs: 'guide', examples: [{ files: 'guide/*.md', schema: 'buoy' }] },
    'model/buoy.json': BUOY,
    'guide/buoys.md': `# Buoys\n\n${OLD}`,
    'guide/newer.md': '# Newer buoys\n',
  },
};

export const tests = {
  async 'a rule binds a block, a baseline fades its error, and quick fixes edit specimen.json'(workbench, rig) {
    const { editor, page } = workbench;
    await workbench.squiggles().waitFor();
    await workbench.watching();
    const command = path.join(await rig.stagedExtension(), 'dist/specimen.cjs');
    run(process.execPath, [command, 'baseline'], { cwd: workbench.folder });
    await workbench.squiggles().waitFor({ state: 'detached' });
    await editor.locator('.squiggly-inline-unnecessary', { hasText: 'blue' }).waitFor();
    await workbench.expectText(workbench.statusItem, /1 finding in the baseline/);
    await workbench.picture('baseline');

    workbench.write('guide/newer.md', `# Newer buoys\n\n${NEWER}`);
    await workbench.open('guide/newer.md');
    await workbench.squiggles('warning').nth(1).waitFor();
    for (const [text, title, left] of [
      ['radar', /Allow.*"radar".* in specimen\.json/, 1],
      ['bell', /example\/deprecated.* in specimen\.json/, 0],
    ]) {
      await workbench.open('guide/newer.md');
      await workbench.goTo(text, 2);
      await workbench.quickFix(title);
      await page.locator('.tab.dirty', { hasText: 'specimen.json' }).waitFor();
      await workbench.squiggles('warning').nth(left).waitFor({ state: 'detached' });
    }
    await page.locator('.tab', { hasText: 'specimen.json' }).click();
    await workbench.expectSaved('specimen.json', /^(?=[^]*radar)(?=[^]*example\/deprecated)/);
    assert.equal(JSON.parse(workbench.read('specimen.json')).examples.length, 1);
  },
};
