import assert from 'node:assert/strict';
import { BEACON, BUOY, CONFIG, fence, TYPING_SETTINGS } from '../buoys.js';

const LIT = fence('{\n  "mark": "A",\n  "colour": "red",\n  "light": {\n    "rhythm": "steady"\n  }\n}');
const HTTP = fence('POST /buoys HTTP/1.1\nAccept: */*\n\n{ "mark": "C", "colour": "red" }', 'http');

export const workspace = {
  from: null,
  open: 'guide/lit.md',
  settings: TYPING_SETTINGS,
  files: {
    'specimen.json': CONFIG,
    'model/marks/buoy.json': BUOY,
    'model/marks/buoy_tender.json': { properties: { crew: {} }, $defs: { hull: { properties: { length: {} } } } },
    'model/marks/beacon.json': BEACON,
    'guide/lit.md': `# Marks\n\n## Lit\n\n${LIT}\n${HTTP}`,
    'guide/new.md': `# New\n\n${fence('')}\n## Another\n\n${fence('')}`,
    'guide/pinned.md': `# Pinned\n\n\n${fence('{ "length": 9 }')}`,
  },
};

export const tests = {
  async 'an empty fence offers the schemas, and a half-typed block their fields, with Tab as in JSON'(workbench) {
    await workbench.expectText(workbench.statusItem, /passed/);
    await workbench.open('guide/new.md');
    await workbench.lens('Start from a schema').click();
    await workbench.expectSuggestion(/^marks\//);
    await workbench.picture('starters');
    await workbench.type('beac');
    await workbench.expectSuggestion(/marks\/beacon/);
    await workbench.press('Enter');
    await workbench.lens('Read as marks/beacon').waitFor();

    await workbench.lens('Start from a schema').click();
    await workbench.expectSuggestion(/^marks\//);
    await workbench.press('Escape');
    await workbench.type('{\n"mar');
    await workbench.expectSuggestion(/mark/);
    await workbench.press('Tab');
    await workbench.type('x\t,\n"');
    await workbench.expectText(await workbench.suggestions(), /^(?=[^]*colour)(?=[^]*height)/);
    await workbench.picture('likely');
    await workbench.type('col');
    await workbench.expectSuggestion(/colour/);
    await workbench.press('Tab');
    await workbench.expectSuggestion(/"red"/);
    await workbench.press('Control+Space');
    await workbench.expectText(workbench.page.locator('.suggest-details'), /Keep it to port/);
    await workbench.picture('enum');
    await workbench.press('Tab');
    await workbench.type(',\n"lig');
    await workbench.expectSuggestion(/light/);
    await workbench.press('Tab');
    await workbench.expectSuggestion(/A flashing light/);
    await workbench.press('Tab');
    await workbench.type('quick\t2\t');
    await workbench.expectSaved(
      'guide/new.md',
      /\{\n +"mark": "x",\n +"colour": "red",\n +"light": \{ "rhythm": "quick", "period": 2 \}\n\}/,
    );
  },

  async 'an annotation keeps its item to the last letter, and Tab takes it'(workbench) {
    await workbench.expectText(workbench.statusItem, /passed/);
    await workbench.open('guide/pinned.md');
    await workbench.goTo('\n```json');
    await workbench.type('<!-- specimen:');
    await workbench.expectSuggestion(/specimen:example/);
    await workbench.press('Tab');
    await workbench.expectText(await workbench.suggestions(), /marks\/buoy/);
    await workbench.type('buoy');
    await workbench.expectSuggestion(/^marks\/buoy\b/);
    await workbench.picture('last letter');
    await workbench.type('_tender');
    await workbench.expectSuggestion(/^marks\/buoy_tender/);
    await workbench.type('\t def');
    await workbench.expectSuggestion(/^def/);
    await workbench.press('Tab');
    await workbench.expectSuggestion(/hull/);
    await workbench.press('Tab');
    await workbench.expectSaved('guide/pinned.md', /^<!-- specimen:example schema=marks\/buoy_tender def=hull -->$/m);
  },

  async 'a block has a steady lens, folds, colours, plain breadcrumbs, and what VS Code lets a schema say'(workbench) {
    const { page, editor } = workbench;
    await workbench.lens('Read as marks/buoy').waitFor();
    const colourOf = (text) =>
      workbench
        .line(text)
        .getByText(text)
        .first()
        .evaluate((token) => token.className.split(' ')[0]);
    assert.notEqual(await colourOf('POST'), await colourOf('/buoys'));

    await workbench.goTo('mark', 1);
    await workbench.expectText(
      editor.locator('..').locator('..').locator('.monaco-breadcrumbs'),
      /lit\.md\s+# Marks\s+## Lit\s*$/,
    );
    const hover = await workbench.showHover();
    await hover.locator('strong', { hasText: 'both' }).waitFor();
    await workbench.picture('hover');
    await workbench.press('Escape');

    await workbench.lens('Why?').click();
    await workbench.expectText(editor.locator('.monaco-resizable-hover'), /Read as marks\/buoy, which leads[^]*Rival/);
    await workbench.picture('why');
    await workbench.press('Escape');

    await workbench.goTo('"A",', 4);
    await editor.evaluate((root) => {
      const first = () => root.querySelector('.codelens-decoration')?.textContent;
      globalThis.lensTexts = new Set([first()]);
      setInterval(() => globalThis.lensTexts.add(first()), 20);
    });
    for (const keys of ['\n"be', 'll"', ': tr', 'ue,', '\n"chart', '": "7"', ',']) {
      await workbench.type(keys);
      await page.waitForTimeout(800);
    }
    assert.equal(await page.evaluate(() => globalThis.lensTexts.size), 1);
    await workbench.command('Problems: Focus on Problems View');
    await workbench.expectText(
      page.locator('.markers-panel'),
      /^(?=[^]*Bells were withdrawn)(?=[^]*A chart is a letter)/,
    );

    await workbench.line('"light"').click();
    await workbench.press('ControlOrMeta+Shift+[');
    await workbench.line('rhythm').waitFor({ state: 'detached' });
    await workbench.line('"colour"').waitFor();
    await workbench.picture('folded');

    await workbench.command('Specimen: Go to Example');
    await workbench.expectText(page.locator('.quick-input-list'), /marks\/buoy example.*line 5/s);
  },
};
