import { SOUND_PAGE } from '../pages.js';

const fence = SOUND_PAGE.slice(SOUND_PAGE.indexOf('```')).replace(/^(?=.)/gm, '  ');
const PAGE = `import { Tab } from './tab'\n\n<Tab title="A night">\n${fence}</Tab>\n`;

export const workspace = { files: { 'docs/night.mdx': PAGE }, open: 'docs/night.mdx' };

export const tests = {
  async 'in an MDX page, a fix writes an MDX comment, and a mistake gets a squiggle and a fix'(workbench) {
    await workbench.squiggles().waitFor();
    await workbench.goTo('```json', 4);
    await workbench.expectText(await workbench.showQuickFixes(), /schema=observation/);
    await workbench.press('Enter');
    await workbench.expectText(workbench.line(':example'), /^ {2}\{\/\* \w+:example schema=observation \*\/\}$/);
    await workbench.expectText(workbench.statusItem, /1 passed, 0 failed/);

    await workbench.line('queued').getByText('queued').click();
    await workbench.press('End');
    for (let i = 0; i < 3; i++) await workbench.press('ArrowLeft');
    await workbench.type('x');
    await workbench.expectText(workbench.statusItem, /0 passed, 1 failed/);
    await workbench.squiggles().waitFor();
    await workbench.expectText(await workbench.showQuickFixes(), /"queued"/);
    await workbench.press('Enter');
    await workbench.squiggles().waitFor({ state: 'detached' });
    await workbench.expectText(workbench.line('"status"'), /"status": "queued",/);
  },
};
