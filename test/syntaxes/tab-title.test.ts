import { expect, test } from 'vitest';
import { painted, tokenize, tokenizeWithoutSpecimen } from './tokenize';

const indented = (text: string) => text.replace(/^(?=.)/gm, '    ');
const FENCE = '```json\n{ "a": [ ... ] }\n```';
const ANNOTATED = `<!-- ucp:example schema=a -->\n${FENCE}`;
const under = (title: string, body: string) => `${title}\n${indented(body)}`;

test.each([
  ['a tab', under('=== "Request"', FENCE), 1],
  ['a tab, with an annotation', under('===+ "Request"', ANNOTATED), 1],
  ['each of two tabs', `${under('=== "A"', FENCE)}\n${under('=== "B"', ANNOTATED)}`, 2],
  ['an admonition', under('!!! example "A request"', FENCE), 1],
  ['a tab in an admonition', under('??? note', under('=== "A"', FENCE)), 1],
  ['a tab in a list', `- First:\n\n${indented(under('=== "A"', FENCE))}`, 1],
])('a fence directly under the title of %s has its colours', (_, page, count) => {
  const tokens = tokenize(`${page}\n\n# After`);
  expect(painted(tokens, 'support.type.property-name')).toEqual(Array(count).fill('a'));
  expect(painted(tokens, 'keyword.control.elision')).toHaveLength(count);
  expect(painted(tokens, 'entity.name.section')).toEqual(['After']);
});

test.each(['Title\n===\n', '```text\n=== "A"\n```', 'If a === "b"', '!!! That is *not* a title, is it?'])(
  '%j keeps its colours',
  (page) => expect(tokenize(page)).toEqual(tokenizeWithoutSpecimen(page)),
);
