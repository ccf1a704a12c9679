import assert from 'node:assert/strict';
import { eventually } from '../harness/eventually.js';
import { MISSPELT_PAGE } from '../pages.js';

export const workspace = { files: { 'docs/night.md': MISSPELT_PAGE }, open: 'docs/night.md' };

const clippedIn = (content) =>
  content.locator('pre').evaluateAll((samples) =>
    samples
      .flatMap((sample) => [sample, ...sample.querySelectorAll('code, div')])
      .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
      .map(({ textContent }) => textContent),
  );

export const tests = {
  async "an error's hover lists the allowed values once, and its Quick Fix link is in view"(workbench) {
    await workbench.squiggles().waitFor();
    await workbench.goTo('queeued', 2);
    const hover = await workbench.showHover();
    await workbench.expectText(hover, /How far the observation has come[^]*Quick Fix/);
    assert.equal((await hover.innerText()).match(/clouded_out/g).length, 1);
    await eventually(async () => {
      const [box, link] = [await hover.boundingBox(), await hover.getByText(/Quick Fix/).boundingBox()];
      assert.ok(link.y + link.height <= box.y + box.height, 'The link is out of view.');
    });
  },

  async "the extension's page needs no other file, and no sample there or in the walkthrough is clipped"(workbench) {
    const { page } = workbench;
    await workbench.squiggles().waitFor();
    await workbench.command('View: Show Extensions');
    await page.locator('.extension-list-item', { hasText: 'Specimen' }).click();
    const content = workbench.webview();
    await content.getByRole('heading', { name: 'Get started' }).waitFor();
    assert.equal(await content.locator('img, a[href]:not([href^="#"], [href^="https:"])').count(), 0);
    assert.deepEqual(await clippedIn(content), []);
    await workbench.command('View: Close All Editors');

    await workbench.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Specimen' }).click();
    await page.getByText('Pin each example').first().click();
    await content.getByText('Say what an example shows').waitFor();
    assert.deepEqual(await clippedIn(content), []);
  },
};
