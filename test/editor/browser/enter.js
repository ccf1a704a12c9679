import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../harness/eventually.js';
import { SOUND_PAGE } from '../pages.js';

const LAMP = {
  type: 'object',
  properties: {
    colour: { enum: ['red', 'reddish', 'dark_red'] },
    name: { type: 'string', examples: ['Annabel'] },
    watts: { type: 'integer', default: 100 },
    lit: { type: 'boolean' },
    tags: { type: 'array', items: { type: 'string' }, examples: [['hall']] },
    base: { $ref: '#' },
  },
};
const READ = { get: { responses: { 200: { description: 'Found' } } } };
const API = { openapi: '3.1.0', info: { title: 'Lamps', version: '1' }, paths: { '/lamps': READ, '/lamps/{n}': READ } };

const PAGE = `<!--
A note. --
>
<!-- specimen:example schema=lamp op=read -->
\`\`\`json
{
"tags": [
"hall"
],
"base": {
"lit": true
},
"colour": 
"red",
"watts": 1
}
\`\`\`
<!-- specimen:example schema=lamp -->
\`\`\`yaml
colour: red
name: Ann
lit: true
tags: ...
watts: 1
\`\`\`
<!-- specimen:example skip reason="no body" -->
\`\`\`http
GET /lamps
\`\`\`
<!-- specimen:example skip reason="no body" -->
\`\`\`http
HTTP/1.1 200
\`\`\`
`;
const MDX = `{/*
A note. */
}
{/* specimen:example schema=lamp */}
\`\`\`yaml
colour: red
\`\`\`
`;
const CONFIG = `{
"unannotated": "infer",
"exclude": [
"drafts"
]
}`;
const TYPED = { 'docs/new.md': PAGE, 'docs/new.mdx': MDX, 'other/specimen.json': CONFIG };

export const workspace = {
  files: {
    'specimen.json': { schemaBase: 'schemas', docs: 'docs', apis: 'api.json' },
    'schemas/lamp.json': LAMP,
    'api.json': API,
    'docs/night.md': SOUND_PAGE,
    ...Object.fromEntries(Object.keys(TYPED).map((file) => [file, ''])),
  },
  // VS Code's own guesses at words come when they like, and take Enter too.
  settings: { 'editor.wordBasedSuggestions': 'off', 'editor.experimental.asyncTokenization': false },
  open: 'docs/night.md',
};

const PAUSE = 350;

/** Types into an empty file, pausing wherever a list could open. Gives the file's text, and how often a list showed. */
async function typeOut(workbench, file, text) {
  const { page, editor } = workbench;
  const list = editor.locator('.suggest-widget.visible');
  let lists = 0;
  await workbench.open(file);
  for (const [index, line] of text.split('\n').entries()) {
    // The editor has closed the bracket already, after the cursor or on the line below.
    const isClosed = /^[}\]>]/.test(line);
    if (isClosed) for (const key of ['ArrowDown', 'End']) await workbench.press(key);
    else if (index > 0) await workbench.press('Enter');
    // It closes a bracket only once it has coloured the lines above.
    await page.waitForTimeout(PAUSE);
    let typed = '';
    for (const keys of line.slice(Number(isClosed)).match(/\w+|./g) ?? []) {
      await workbench.type(keys);
      await page.waitForTimeout(PAUSE);
      // On a busy machine, the next key would cancel a list that is on its way.
      typed += keys;
      if (/^"$|=$/.test(typed)) await list.waitFor({ timeout: 1500 }).catch(() => {});
      lists += await list.count();
    }
  }
  await workbench.press('ControlOrMeta+S');
  const saved = await eventually(() => {
    const content = fs.readFileSync(path.join(workbench.folder, file), 'utf8');
    assert.notEqual(content, '');
    return content;
  });
  return { saved, lists };
}

async function typeAll(workbench) {
  const results = [];
  for (const [file, text] of Object.entries(TYPED)) results.push(await typeOut(workbench, file, text));
  return results;
}

export const tests = {
  async 'an open list gives a line break, or the item that is chosen or begun'(workbench) {
    await workbench.expectText(workbench.statusItem, /1 passed/);
    await workbench.open('docs/new.md');
    await workbench.type('<!-- specimen:example schema=lamp -->\n```yaml\n');
    const steps = [
      ['name: .', /↵/, []],
      ['tags: .', /↵/, ['ArrowDown', 'Enter']],
      ['colour: ', /dark_red/, ['d', 'a', 'Enter']],
    ];
    for (const [text, shown, keys] of steps) {
      await workbench.type(text);
      await workbench.expectText(await workbench.suggestions(), shown);
      for (const key of [...keys, 'Enter']) {
        await workbench.page.waitForTimeout(PAUSE);
        await workbench.press(key);
      }
    }
    await workbench.type('```');
    await workbench.press('ControlOrMeta+S');
    await eventually(() => {
      const saved = fs.readFileSync(path.join(workbench.folder, 'docs/new.md'), 'utf8');
      assert.match(saved, /\nname: \.\ntags: \[ ?\.\.\. ?\]\ncolour: dark_red\n```$/);
    });
  },

  async 'whole examples, typed key by key, come out the same with the extension and without'(workbench, rig) {
    await workbench.expectText(workbench.statusItem, /1 passed/);
    const [ours, plain] = await Promise.all([
      typeAll(workbench),
      rig.withWorkbench({ ...workspace, installed: false }, typeAll),
    ]);
    assert.deepEqual(
      ours.map(({ saved }) => saved),
      plain.map(({ saved }) => saved),
    );
    const linesOf = (text) => text.replace(/^ +| +$/gm, '').replace(/(?<=--|\*\/)\n/g, '');
    assert.deepEqual(
      ours.map(({ saved }) => linesOf(saved)),
      Object.values(TYPED).map(linesOf),
    );
    const more = ours.map(({ lists }, i) => lists - plain[i].lists);
    assert.ok(more[0] > 10 && more[1] > 0, `too few more lists opened with the extension: ${more}`);
    await workbench.open('docs/new.md');
    await workbench.expectText(workbench.statusItem, /2 passed, 0 failed, 2 skipped/);
  },
};
