// Writes docs/images/NAME.png for each scripts/scenes/NAME.js, or for the names given.
import fs from 'node:fs';
import path from 'node:path';
import { ensureDependencies } from './lib/dependencies.js';
import { root } from './lib/paths.js';

const MARGIN = { x: 16, y: 6 };
const SETTINGS = {
  'editor.fontSize': 14,
  'editor.lineHeight': 22,
  'editor.cursorBlinking': 'solid',
  'editor.lightbulb.enabled': 'off',
  'editor.occurrencesHighlight': 'off',
  'editor.renderLineHighlight': 'none',
  'editor.matchBrackets': 'never',
  'editor.lineNumbers': 'off',
  'editor.folding': false,
  'editor.hover.above': false,
  'editor.guides.indentation': false,
};

const scenes = fs.readdirSync(path.join(root, 'scripts/scenes')).map((file) => path.parse(file).name);
const names = process.argv.length > 2 ? process.argv.slice(2) : scenes;
const unknown = names.find((name) => !scenes.includes(name));
if (unknown) {
  console.error(`There is no scene ${unknown}. The scenes are ${scenes.join(', ')}.`);
  process.exit(2);
}

/** The box around `locators`. An editor line is as wide as the editor, so it counts only as far as its text. */
async function frame(locators) {
  const boxes = await Promise.all(
    locators.map((locator) =>
      locator.evaluate((element) => {
        const { top, bottom } = element.getBoundingClientRect();
        const { left, right } = (element.matches('.view-line') ? element.firstChild : element).getBoundingClientRect();
        return { top, bottom, left, right };
      }),
    ),
  );
  const edges = (side) => boxes.map((box) => box[side]);
  const x = Math.min(...edges('left')) - MARGIN.x;
  const y = Math.min(...edges('top')) - MARGIN.y;
  return {
    x,
    y,
    width: Math.max(...edges('right')) + MARGIN.x - x,
    height: Math.max(...edges('bottom')) + MARGIN.y - y,
  };
}

ensureDependencies();
const { Rig } = await import('../test/editor/harness/rig.js');
const rig = new Rig();
try {
  for (const name of names) {
    const { workspace = {}, stage } = await import(`./scenes/${name}.js`);
    const settings = { ...SETTINGS, ...workspace.settings };
    const display = { deviceScaleFactor: 2, ...workspace.display };
    await rig.withWorkbench({ ...workspace, settings, display }, async (workbench) => {
      const subjects = await stage(workbench);
      // Widgets fade in and settle their size after they appear.
      await workbench.page.waitForTimeout(1000);
      await workbench.page.screenshot({
        path: path.join(root, `docs/images/${name}.png`),
        clip: await frame(subjects),
      });
    });
    console.log(`docs/images/${name}.png`);
  }
} finally {
  await rig.close();
}
