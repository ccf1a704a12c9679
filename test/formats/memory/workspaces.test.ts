import { describe, expect, test } from 'vitest';
import { moved, multiSite, singleSite, STYLES } from './styles';
import { findings, PLAN, workspaceOf } from './support';

async function expectFixable(files, expected) {
  expect(await findings(files)).toEqual(expected.map((start) => expect.stringContaining(start)));
  const { fixAll, diagnostics } = workspaceOf(files);
  expect((await diagnostics()).flatMap(({ fixes }) => fixes).some((fix) => fix.certain)).toBe(false);
  await fixAll();
  expect(await diagnostics()).toEqual([]);
}

describe.each(Object.entries(STYLES))('%s', (name, style) => {
  const ofWiki = name === 'labelled prose' ? 'warning' : 'error';
  const [single, multi] = [singleSite(style), multiSite(style)];

  test.each(['\n', '\r\n', '\r'])('sound workspaces get nothing, with %j', async (eol) => {
    for (const files of [single, multi]) {
      const saved = Object.entries(files).map(([name, text]) => [name, text.replaceAll('\n', eol)]);
      expect(await findings(Object.fromEntries(saved))).toEqual([]);
    }
  });

  test('single site: a memory file moved', () =>
    expectFixable(moved(single, '.uai/decisions.uai', '.uai/team/decisions.uai'), [
      '.uai/context.uai error stale-pointer',
    ]));

  test('single site: the wiki was renamed', () =>
    expectFixable(
      moved(single, 'wiki/', 'knowledge/'),
      ['wiki/', 'wiki/index.md', 'wiki/log.md'].map((path) => `${PLAN} ${ofWiki} stale-pointer ${path}`),
    ));

  test('single site: a stray memory file', async () => {
    expect(await findings({ ...single, 'docs/notes.uai': 'Notes\n' })).toEqual([
      'docs/notes.uai warning misplaced-file',
    ]);
  });

  test('single site: the plan was cut short', () =>
    expectFixable({ ...single, [PLAN]: single[PLAN].replace(/.+\n$/, '') }, [`${PLAN} warning plan-incomplete`]));

  test('multi-site: a project was renamed', async () => {
    const files = moved(multi, 'mirror/', 'optics/');
    await expectFixable(files, ['workspace.uai error stale-pointer mirror']);
  });

  test('multi-site: a project moved a level down', () =>
    expectFixable(moved(multi, 'dome/', 'sites/dome/'), [
      ...Array(3).fill(`sites/dome/${PLAN} ${ofWiki} stale-pointer ../wiki/`),
      'sites/dome/AGENTS.md error stale-pointer ../workspace.uai',
      'workspace.uai error stale-pointer dome',
    ]));

  test('multi-site: the coordinator is gone', async () => {
    expect(await findings({ ...multi, 'workspace.uai': undefined })).toEqual([
      'dome/AGENTS.md error stale-pointer ../workspace.uai',
      'mirror/AGENTS.md error stale-pointer ../workspace.uai',
    ]);
  });

  test("multi-site: another project's file neither stands in for a lost one, nor is offered", async () => {
    const found = await workspaceOf({ ...multi, 'dome/.uai/context.uai': undefined }).diagnostics();
    expect(found).toMatchObject([{ code: 'memory/stale-pointer', fixes: [], document: { path: '/w/dome/AGENTS.md' } }]);
  });

  test('multi-site: an entry lacks the coordinator', () =>
    expectFixable({ ...multi, 'dome/AGENTS.md': style.entry(false) }, ['dome/AGENTS.md warning missing-pointer']));

  test('multi-site: an entry lacks both pointers', () =>
    expectFixable({ ...multi, 'dome/AGENTS.md': 'Be kind.' }, Array(2).fill('dome/AGENTS.md warning missing-pointer')));

  test('multi-site: the root index leaves out a sub-wiki', () =>
    expectFixable({ ...multi, 'wiki/index.md': '# Index\n\nThe mirror, and [Dome](./dome/).' }, [
      'wiki/index.md warning plan-incomplete',
    ]));
});

test('a shared wiki/ is checked although no plan names it', async () => {
  const files = Object.entries(multiSite(STYLES['YAML-like text'])).filter(([name]) => !name.endsWith(PLAN));
  expect(await findings({ ...Object.fromEntries(files), 'wiki/index.md': '[[dome]] [[concepts/index]]' })).toEqual([
    'wiki/index.md warning plan-incomplete',
  ]);
});

test.each([
  ['- [m](old/mirror/index.md)', false],
  ['- [m](../mirror/index.md)', false],
  ['- `old/wiki/mirror/`', false],
  ['<!--\n- [m](mirror/index.md)\n-->', false],
  ['<!-- sites --> [m](./mirror/index.md)', true],
  ['Comments open with `<!--`.\n- `wiki/mirror/index.md`', true],
  ['- [m](../wiki/mirror/)', true],
  ['- [m](/wiki/mirror/index.md)', true],
  ['- [m](https://dome.test/wiki/mirror/index.md)', true],
])('%j lists the sub-wiki: %s', async (entry, isListed) => {
  const files = { ...multiSite(STYLES['YAML-like text']), 'wiki/index.md': `[[dome]]\n${entry}` };
  const found = await findings(files);
  expect(found.filter((each) => each.endsWith('plan-incomplete'))).toEqual(
    isListed ? [] : ['wiki/index.md warning plan-incomplete'],
  );
});
