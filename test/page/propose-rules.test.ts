import { expect, test } from 'vitest';
import { proposeRules } from '../../server/src/examples/propose-rules';
import { createWorkspace } from '../../server/src/specimen';
import { memoryHost } from '../support/memory-host';

const LAMP = {
  required: ['lamp_name', 'flash_seconds'],
  properties: { lamp_name: { type: 'string' }, flash_seconds: { type: 'integer' }, lens_order: { type: 'integer' } },
  additionalProperties: false,
};
const yaml = (body) => `\`\`\`yaml\n${body}\n\`\`\`\n\n`;
const WHOLE = yaml('lamp_name: North\nflash_seconds: 5\nlens_order: 1');
const RULE = { language: 'yaml', schema: 'lamp' };

function rulesFor(pages: Record<string, string>) {
  const host = memoryHost(new Map(Object.entries({ '/p/schemas/lamp.json': JSON.stringify(LAMP), ...pages })));
  return proposeRules('/p', (examples) =>
    createWorkspace(host, {
      workingFolder: '/p',
      assumed: { root: '/p', config: { docs: '.', unannotated: 'infer', examples } },
    }),
  );
}

test('a rule takes in the narrowest folder that holds the blocks', async () => {
  const pages = { '/p/site/[en]/a.md': WHOLE.repeat(3), '/p/site/[en]/more/b.md': WHOLE.repeat(2) };
  expect(await rulesFor(pages)).toEqual([{ files: 'site/\\[en\\]/**', ...RULE }]);
});

test('pages at the root are named', async () => {
  expect(await rulesFor({ '/p/README.md': WHOLE.repeat(5) })).toEqual([{ files: 'README.md', ...RULE }]);
});

test('a block that would newly fail keeps the rule from its folder alone', async () => {
  const pages = { '/p/docs/lamps/a.md': WHOLE.repeat(6), '/p/docs/ci/b.md': WHOLE.repeat(6) + yaml('on: push') };
  expect(await rulesFor(pages)).toEqual([{ files: 'docs/lamps/**', ...RULE }]);
});

test('a block that is too small to guess at is taken in, as an excerpt', async () => {
  const pages = { '/p/docs/a.md': WHOLE.repeat(10) + yaml('lens_order: 2') };
  expect(await rulesFor(pages)).toEqual([{ files: 'docs/**', ...RULE, partial: true }]);
});

test('a few blocks make no rule, and nor do those that disagree', async () => {
  expect(await rulesFor({ '/p/docs/a.md': WHOLE.repeat(4) })).toEqual([]);
  expect(await rulesFor({ '/p/docs/a.md': WHOLE.repeat(5) + yaml('{}').repeat(5) })).toEqual([]);
});
