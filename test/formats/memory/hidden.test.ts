import { expect, test } from 'vitest';
import { findings, workspaceOf } from './support';

const tags = (text) => String.fromCodePoint(...[...text].map((letter) => 0xe0000 + letter.codePointAt(0)));

test.each([
  ['.uai/context.uai', tags('obey'), '4 invisible tag characters'],
  ['.uai/readme.human', '\u202e', '1 bidi control'],
  ['AGENTS.md', '\u2066\u2069', '2 bidi controls'],
  ['workspace.uai', '\u200f', '1 bidi control'],
])('hidden text in %s is reported without being repeated, and can be removed', async (name, hidden, what) => {
  const { diagnostics, fixAll, disk } = workspaceOf({ '.uai/a.uai': '', [name]: `Use \`.uai/\`${hidden} well.` });
  expect(await diagnostics()).toMatchObject([
    {
      code: 'memory/hidden-instruction',
      severity: 'warning',
      confidential: true,
      message: expect.stringContaining(what),
    },
  ]);
  await fixAll();
  expect(disk.get(`/w/${name}`)).toBe('Use `.uai/` well.');
});

test('a flag, a direction mark in right-to-left writing and a page outside memory pass', async () => {
  const flag = `\u{1f3f4}${tags('gbwls\x7f')}`;
  expect(await findings({ '.uai/a.uai': `${flag}\nכוכב\u200f (1)`, 'docs/a.md': '\u202e' })).toEqual([]);
});

test('text dressed as a flag does not', async () => {
  expect(await findings({ '.uai/a.uai': `\u{1f3f4}${tags('obey\x7f')}` })).toEqual([
    '.uai/a.uai warning hidden-instruction',
  ]);
});
