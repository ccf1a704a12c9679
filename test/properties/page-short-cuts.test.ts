import fc from 'fast-check';
import markdownIt from 'markdown-it';
import { expect, test, vi } from 'vitest';
import { ProseReader } from '../../server/src/page/prose-reader';
import { stateFor } from '../../server/src/page/quick-state';
import { readOutline, readPage } from '../../server/src/page/read-page';
import { SectionSkipper } from '../../server/src/page/skip-section';
import { Document } from '../../server/src/text/document';

const margin = fc.constantFrom('', '', '', '', ' ', '  ', '    ', '\t', ' \t', '> ', '>', '- ', '1. ', '> - ');
const content = fc.constantFrom(
  ...['', '', 'prose', 'prose', 'more prose', '# Title', '## Part', '---', '===', '=== "Tab"', '<b>', '{}'],
  ...['```json', '```', '~~~', '```sh', 'op=read -->', '<!--', '<!-- ucp:example schema=a -->', '<!-- ucp:example'],
  ...['{/* specimen:example skip */}', 'text <!-- ucp:example schema=a -->', '<!-- specimen:ignore a/b -->'],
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
  const read = (text) => {
    const document = new Document('/a.md', text);
    return [readOutline(document).headings, { ...readPage(document) }];
  };
  const pages = fc.sample(page, { seed: 1, numRuns: 1500 });
  const quickly = pages.map(read);
  const spies = [
    vi.spyOn(SectionSkipper.prototype, 'from').mockImplementation((_state, line) => line),
    vi.spyOn(ProseReader.prototype, 'continuesWith').mockReturnValue(false),
  ];
  const slowly = pages.map(read);
  for (const spy of spies) spy.mockRestore();
  pages.forEach((text, i) => expect(quickly[i], text).toEqual(slowly[i]));
});
