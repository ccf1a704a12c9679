import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixAll } from '../../server/src/features/fix-all';
import { findingsOf } from '../support/findings';
import { library } from '../support/lending-library';
import { SEEDED } from './arbitraries';

/** A stretch of a page, with what `--fix` must make of it. */
const kept = (text) => ({ text, fixed: text });
const example = (body, closing = '```\n') => `<!-- ucp:example schema=anything -->\n\`\`\`json\n${body}\n${closing}`;

const SLIPS = [
  ['{ a: 1, }', '{ "a": 1 }'],
  [`{ 'a': [1, ...] }`, '{ "a": [1, "..."] }'],
  ['{ “a”:\u00a01 }', '{ "a": 1 }'],
];
const tempting = fc.constantFrom('…', "it's 'so'", '“a”, b', 'a\u00a0b', 'a: 1,}', '// a', '```', '<!-- a -->', '{{');
const valid = fc
  .tuple(fc.dictionary(tempting, fc.oneof(tempting, fc.array(tempting), fc.nat())), fc.constantFrom(0, 2))
  .map(([value, indent]) => JSON.stringify(value, null, indent));
const prose = fc.constantFrom(
  "Hint: 'a' is optional.\n",
  '“Quoted”: text, …\n',
  '"Said": so, and so\n',
  '[1, 2,]\n',
  '```\n{ a: 1, }\n```\n',
  "```js\n{ a: 'b', }\n```\n",
);
const unclosed = fc.oneof(valid, fc.constantFrom('{ "a": 1,', '[', '"a": 1', ...SLIPS.map(([slip]) => slip)));
const stretch = fc.oneof(
  prose.map(kept),
  valid.map((body) => kept(example(body))),
  unclosed.map((body) => kept(example(body, ''))),
  fc.constantFrom(...SLIPS).map(([slip, mended]) => ({ text: example(slip), fixed: example(mended) })),
);

test('--fix mends the slips in closed examples, and changes no prose and no valid example', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(stretch, { minLength: 2, maxLength: 8 }),
      fc.constantFrom('', '> ', '    '),
      fc.constantFrom('\n', '\r\n'),
      async (stretches, prefix, eol) => {
        const page = (side) =>
          stretches
            .map((each) => each[side])
            .join('\n')
            .replace(/^(?=[^])/gm, prefix)
            .replaceAll('\n', eol);
        const { workspace, document } = await findingsOf(page('text'), library);
        expect((await fixAll(workspace, document)).text).toBe(page('fixed'));
      },
    ),
    SEEDED,
  ));
