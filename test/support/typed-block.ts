import { expect } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from './findings';

export const PLACES = [
  ['plain', '', '\n'],
  ['indented, with CRLF', '    ', '\r\n'],
  ['quoted', '> ', '\n'],
];

/** Opens a page whose one block is an example of `schema`. In a body, `§` is the cursor. */
export function blocksOf(schema, language: string, prefix = '', eol = '\n') {
  const files = { '/specimen.json': { schemaBase: 'schemas' }, '/schemas/a.json': schema };
  const page = (body: string) =>
    `<!-- specimen:example schema=a -->\n\`\`\`${language}\n${body}\n\`\`\`\n`
      .replace(/^(?=[^])/gm, prefix)
      .replaceAll('\n', eol);

  async function open(body: string) {
    const marked = page(body);
    const found = await findingsOf(marked.replace('§', ''), { files });
    const offset = marked.includes('§') ? marked.indexOf('§') : found.diagnostics[0]?.start;
    const offers = () => actions(found.workspace, found.document, { start: offset, end: offset });
    return { ...found, offset, offers };
  }

  async function expectFix(title: string, before: string, after: string) {
    const { document, offers } = await open(before);
    const offered = await offers();
    expect(offered.map((action) => action.title)).toContain(title);
    const { edits } = offered.find((action) => action.title === title);
    const withBareBlanks = (text: string) => text.replace(/^(>?) +$/gm, '$1');
    expect(withBareBlanks(applyEdits(document.text, edits))).toBe(withBareBlanks(page(after)));
  }

  return { page, open, expectFix };
}
