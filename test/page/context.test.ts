import { describe, expect, it } from 'vitest';
import { titleOf } from '../../server/src/page/fence-line';
import { captionOf } from '../../server/src/page/outline';
import { carryPageOver, readOutline, readPage } from '../../server/src/page/read-page';
import { Document } from '../../server/src/text/document';

const block = (margin = '', info = '') =>
  ['```json' + info, '{ "a": 1 }', '```'].map((line) => margin + line).join('\n');
const contexts = (text: string, path = '/page.md') => readPage(new Document(path, text)).fences.map((f) => f.context);

describe('headings', () => {
  it.each([
    ['# Guide\n\n## Old\n\n### Deep\n\n## New ##', ['New', 'Guide']],
    ['Guide\n=====\n\nNew\n---', ['New', 'Guide']],
    ['Guide\r\n=====\r\n\r\n<h2 id="n">New</h2>', ['New', 'Guide']],
    ['---\ntitle: x\n# note\n---\n\n# Guide', ['Guide']],
    ['# Guide\n\n<!--\n# Draft\n-->\n\n    # code\n\n```sh\n# comment\n```', ['Guide']],
    ['# Guide\n\n- item\n---\n\ntext\n\n---', ['Guide']],
  ])('over a fence after %j', (before, titles) => {
    expect(contexts(`${before}\n\n${block()}`)[0]?.headings.map(({ title }) => title)).toEqual(titles);
  });

  it('are in the outline of a page without examples', () => {
    expect(readOutline(new Document('/a.md', 'One\n===\n')).headings).toEqual([
      { level: 1, title: 'One', start: 0, end: 7 },
    ]);
  });
});

it('takes the last paragraph for the caption, without the annotation', () => {
  const page = `First.\n\nSend\nthis:\n\n<!-- specimen:example schema=a -->\n${block()}\n\n${block()}`;
  expect(contexts(page).map(captionOf)).toEqual(['Send\nthis:', '']);
});

it.each([
  ['MkDocs', (title: string) => `=== "${title}"\n\n${block('    ')}\n\n`, '', ''],
  ['MkDocs blocks', (title: string) => `/// tab | ${title}\n${block()}\n///\n\n`, '', ''],
  [
    'Docusaurus',
    (title: string) => `<TabItem value="v" label="${title}">\n\n${block()}\n\n</TabItem>\n`,
    '<Tabs>',
    '</Tabs>',
  ],
  ['Mintlify', (title: string) => `  <Tab title="${title}">\n${block('    ')}\n  </Tab>\n`, '<Tabs>', '</Tabs>'],
  ['Mintlify code', (title: string) => `${block('', ` ${title}`)}\n`, '<CodeGroup>', '</CodeGroup>'],
  ['VitePress', (title: string) => `${block('', ` [${title}]`)}\n`, '::: code-group', ':::'],
  [
    'Hugo',
    (title: string) => `{{% tab name="${title}" %}}\n${block()}\n{{% /tab %}}\n`,
    '{{< tabs >}}',
    '{{< /tabs >}}',
  ],
])('knows the tabs of %s', (_name, tab, open, close) => {
  const group = `${open}\n${tab('A')}${tab('B')}${close}\n\n`;
  const found = contexts(`${group}Or:\n\n${group}${block()}`);
  expect(found.map(({ tab }) => tab && `${tab.title}${tab.group}`)).toEqual(['A1', 'B1', 'A2', 'B2', undefined]);
  expect(found.filter(({ within }) => within)).toEqual([]);
});

it.each([
  [`<!-- draft\n\n${block()}\n\n-->`, 'comment'],
  [`Text {/*\n${block()}\n*/}`, 'comment'],
  [`---\ntext: |\n${block('  ')}\n---`, 'front matter'],
  [`Write:\n\n${block('    ')}`, 'indented code'],
  [`- Write:\n\n${block('      ')}`, 'indented code'],
  [`1. Write:\n\n${block('    ')}`, undefined],
  [`!!! note\n\n    Write:\n\n${block('    ')}`, undefined],
  [`Open with \`<!--\`.\n\n${block()}\n\n<!-- done -->`, undefined],
  [`<!-- one --> <!-- two -->\n${block()}`, undefined],
])('knows what the fence of %j lies within', (page, within) => {
  expect(contexts(page).map((context) => context.within)).toEqual([within]);
});

it('finds no indented code in MDX', () => {
  expect(contexts(`Write:\n\n${block('    ')}`, '/page.mdx')[0]?.within).toBeUndefined();
});

it.each([
  ['json title="a b.json" {1}', 'a b.json'],
  ['json{2} [a.json]', 'a.json'],
  ['json Good response icon="x"', 'Good response'],
  ['json:a.json', 'a.json'],
  ['json linenums="1"', ''],
])('reads the title of %s', (info, title) => {
  expect(titleOf({ language: 'json', info })).toBe(title);
});

it('keeps a context through an edit within a fence', () => {
  const before = new Document('/page.md', `# One\n\n${block()}\n`);
  const context = readPage(before).fences[0]?.context;
  const edit = { start: before.text.indexOf('1'), end: before.text.indexOf('1'), text: '2' };
  const after = before.edited(edit);
  carryPageOver(before, after, edit);
  expect(readPage(after).fences[0]?.context).toBe(context);
});
