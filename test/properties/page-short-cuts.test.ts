import fc from 'fast-check';
import markdownIt from 'markdown-it';
import { expect, test, vi } from 'vitest';
import { stateFor } from '../../server/src/page/quick-state';
import { readPage } from '../../server/src/page/read-page';
import { ProseSkipper } from '../../server/src/page/skip-prose';
import { Document } from '../../server/src/text/document';

const margin = fc.constantFrom('', '', '', ' ', '  ', '    ', '\t', ' \t', '> ', '>', '- ', '1. ', '> - ', '>   ');
const content = fc.constantFrom(
  ...['', '', 'prose', 'prose', 'more prose', '<b>', '{}', '```json', '```', '~~~', '```sh', 'op=read -->'],
  ...[
    '<!-- ucp:example schema=a -->',
    '<!-- ucp:example',
    '{/* specimen:example skip */}',
    '<!– ucp-example schema=a –>',
  ],
  ...['text <!-- ucp:example schema=a -->', '<!-- specimen:ignore a/b -->', '{/_ specimen:example schema=a _/}'],
);
const page = fc
  .array(fc.tuple(margin, content), { maxLength: 30, size: 'max' })
  .map((lines) => lines.map((line) => line.join('')).join('\n'));

test('the lines are those that markdown-it finds', () => {
  const markdown = markdownIt();
  fc.assert(
    fc.property(page, (text) => {
      expect(stateFor(text, markdown, {})).toEqual(new markdownIt.StateBlock(text, markdown, {}, []));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('passing over prose changes nothing in a page', () => {
  const pages = fc.sample(page, { seed: 1, numRuns: 2000 });
  const readAll = () => pages.map((text) => JSON.stringify(readPage(new Document('/a.md', text))));
  const skipping = readAll();
  const stayPut = vi.spyOn(ProseSkipper.prototype, 'from').mockImplementation((_, line) => line);
  const lineByLine = readAll();
  stayPut.mockRestore();
  expect(skipping).toEqual(lineByLine);
});
