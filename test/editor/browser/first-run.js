import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

const fence = (body) => `\`\`\`json\n${body}\n\`\`\`\n`;
const BUOY = { type: 'object', properties: { mark: { type: 'string' }, colour: { enum: ['red', 'green'] } } };

export const workspace = {
  from: null,
  open: 'guide/buoys.md',
  files: {
    'model/buoy.json': JSON.stringify(BUOY),
    'guide/buoys.md': `# Buoys\n\n${fence('{ "mark": "A", "colour": "gren" }')}\n${fence('{ "mark": "B", "colour": "red" }')}\n${fence('{ "tabs": true }')}`,
  },
};

export const tests = {
  async 'a folder is set up, a guess is pinned by its lens, and the rest by a command'(workbench) {
    const { page, folder } = workbench;
    const notices = page.locator('.notification-list-item-message');
    await workbench.command('Specimen: Set Up Project');
    await notices.filter({ hasText: 'Found 1 schema in model, and 1 page' }).waitFor();
    assert.equal(JSON.parse(fs.readFileSync(path.join(folder, 'specimen.json'), 'utf8')).unannotated, 'infer');

    await page.locator('.tab', { hasText: 'buoys.md' }).click();
    await workbench.editor.locator('.squiggly-error').waitFor();
    await workbench.lens('Read as buoy').waitFor();
    await workbench.lens('Read as buoy').click();
    await workbench.line('specimen:example schema=buoy').waitFor();

    await workbench.command('Specimen: Annotate Examples');
    await notices.filter({ hasText: 'Annotated 1 block, leaving 1.' }).waitFor();
    await workbench.editor.locator('.view-line', { hasText: 'specimen:example' }).nth(1).waitFor();
  },
};
