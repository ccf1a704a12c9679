import { expect, test } from 'vitest';
import { Document } from '../../../server/src/text/document';
import { singleSite, STYLES } from './styles';
import { workspaceOf } from './support';

const article = (text = '') =>
  `---\nowner: Dome crew\nstatus: current\nlast_reviewed: 2026-01-02\n---\n\n# Page\n\n${text}\n`;
const WIKI = {
  ...singleSite(STYLES['YAML-like text']),
  'wiki/index.md': '# Index\n\n- [Lenses](lenses/)\n- [[Dew point|Dew]]\n- [Log](log.md)\n',
  'wiki/dew-point.md': article('See [seeing](<nights/bad seeing.md#why>).'),
  'wiki/nights/bad seeing.md':
    '# Seeing\n\n**Owner:** Dome crew\n\n| Status | current |\n| --- | --- |\n| Review date | May |\n',
};

async function said(changes) {
  const found = await workspaceOf({ ...WIKI, ...changes }).diagnostics();
  return found.map(({ document, severity, message }) => `${document.path.slice(3)} ${severity}: ${message}`);
}

test.each([
  {},
  {
    'wiki/lenses/index.md':
      '[up](../index.md) [top](/wiki/dew-point) [raw](../../AGENTS.md) [here](#top) [web](https://a.example/b.md)',
  },
  {
    'wiki/lenses/index.md':
      '`[[gone]]` <!-- [a](gone.md) -->\n\n```\n[a](gone.md)\n```\n\n[^1]: gone.md\n\n[a](<name>.md)',
  },
  {
    'wiki/log.md': '- Removed [a page](gone.md)\n',
    'wiki/archive/old.md': '[a](gone.md)',
    'wiki/templates/page.md': '# Title',
  },
])('a sound wiki: %j', async (changes) => {
  expect(await said(changes)).toEqual([]);
});

test('dead links of both kinds', async () => {
  expect(await said({ 'wiki/lenses/index.md': '[a](gone.md) and [[No such page]]' })).toEqual([
    'wiki/lenses/index.md warning: this link leads nowhere: there is no "gone.md"',
    'wiki/lenses/index.md warning: this link leads nowhere: there is no page named "No such page"',
  ]);
});

test('a page that only the log, or another lost page, leads to', async () => {
  const changes = {
    'wiki/log.md': '[[fog]]',
    'wiki/fog.md': article('[[frost]]'),
    'wiki/frost.md': article('[[fog]]'),
  };
  expect(await said(changes)).toEqual(
    ['fog', 'frost'].map(
      (name) => `wiki/${name}.md warning: no link leads from the wiki's index, "index.md", to this page`,
    ),
  );
});

test('an index that lists nothing yet is told so once', async () => {
  expect(await said({ 'wiki/index.md': '# Index\n' })).toEqual([expect.stringMatching(/^wiki\/index.md info: /)]);
});

test('only labels that most fellows have are missed', async () => {
  const changes = {
    'wiki/lenses/index.md': '[[flint]]',
    'wiki/lenses/flint.md': '# Flint\n\nStatus: draft\nSensitivity: low\n',
  };
  expect(await said(changes)).toEqual([
    'wiki/lenses/flint.md warning: this page gives no owner or review date, which most of its 2 fellow pages give',
  ]);
});

test('a link to a page that has moved is mended', async () => {
  const { disk, fixAll, diagnostics } = workspaceOf({ ...WIKI, 'wiki/lenses/index.md': '[dew](dew-point.mdd#how)' });
  await fixAll();
  expect(disk.get('/w/wiki/lenses/index.md')).toBe('[dew](../dew-point.md#how)');
  expect(await diagnostics()).toEqual([]);
});

test('an edit brings a new check of other pages only if it changes links or labels', async () => {
  const { workspace, diagnostics } = workspaceOf(WIKI);
  await diagnostics();
  const edit = (text) => workspace.edit(new Document('/w/wiki/dew-point.md', text));
  expect(edit(`${WIKI['wiki/dew-point.md']}More words\n`)).toBe(false);
  expect(edit(article())).toBe(true);
  expect((await diagnostics()).map(({ code }) => code)).toEqual(['memory/orphan-page']);
});
