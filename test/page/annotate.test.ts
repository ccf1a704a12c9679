import { compileSync } from '@mdx-js/mdx';
import fc from 'fast-check';
import markdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { pinGuesses } from '../../server/src/examples/infer/pin';
import { fixAll } from '../../server/src/features/fix-all';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { checkDocument } from '../../server/src/workspace/check';
import { fileSite } from '../../server/src/workspace/sites';
import { SEEDED } from '../properties/arbitraries';
import { fixture } from '../support/fixture';

const TIDE = {
  required: ['station_code', 'high_water', 'low_water'],
  properties: { station_code: { type: 'string' }, high_water: { type: 'number' }, low_water: { type: 'number' } },
  additionalProperties: false,
};
const fence = (body, language = 'json') => `\`\`\`${language}\n${body}\n\`\`\``;
const GOOD = fence('{ "station_code": "S1", "high_water": 4.1, "low_water": 0.3 }');
const PIN = '<!-- specimen:example schema=tide -->';

function project(files = {}) {
  const config = { '/specimen.json': { unannotated: 'infer' }, '/schemas/tide.json': TIDE };
  return fixture('', { files: { ...config, ...files } }).workspace;
}

async function annotate(text, { path = '/docs/a.md', workspace = project() } = {}) {
  const { pinned, left } = await pinGuesses(fileSite(workspace, new Document(path, text)));
  const edits = pinned.map(({ edit }) => edit);
  return { text: applyEdits(text, edits), reasons: left.map(({ reason }) => reason) };
}

const indent = (text, prefix, first = prefix) => first + text.replaceAll('\n', `\n${prefix}`);

test.each([
  [`<!--\ndraft\n\n${GOOD}\n\n-->`, 'it stands in a comment'],
  [`---\nsummary: |\n${indent(GOOD, '  ')}\n---`, 'it stands in front matter'],
  [`Write:\n\n${indent(GOOD, '    ')}`, 'it stands in indented code'],
  [`<pre>\n${GOOD}\n</pre>`, 'CommonMark reads it as indented code or HTML, where an annotation could show'],
  [`{: .wide}\n${GOOD}`, 'an annotation would part it from the line above it'],
  [GOOD.replace('4.1', '"<metres>"'), expect.stringMatching(/^an annotation would add an error: "high_water" must be/)],
  [fence('{ "tabs": true }'), 'no one schema plainly matches it'],
])('a block is left, with the reason: %j', async (text, reason) => {
  expect(await annotate(text)).toEqual({ text, reasons: [reason] });
});

test("another tool's comment stays next to its fence, and the annotation still holds", async () => {
  const text = `> <!-- prettier-ignore -->\n${indent(GOOD, '> ')}`;
  const annotated = await annotate(text);
  expect(annotated.text).toBe(`> ${PIN}\n${text}`);
  const { examples } = await checkDocument(project(), new Document('/docs/a.md', annotated.text));
  expect(examples).toMatchObject([{ status: 'passed', readBy: { inferred: false } }]);
});

test("a tab's indented body is annotated only in an MkDocs site", async () => {
  const text = `=== "Tide"\n\n${indent(GOOD, '    ')}`;
  expect((await annotate(text)).text).toBe(text);
  const workspace = project({ '/mkdocs.yml': 'site_name: Tides\n' });
  expect((await annotate(text, { workspace })).text).toBe(text.replace('```', `${PIN}\n    \`\`\``));
});

test('a block that a rule covers is neither annotated nor listed', async () => {
  const workspace = project({ '/specimen.json': { unannotated: 'infer', examples: [{ schema: 'tide' }] } });
  expect(await annotate(GOOD, { workspace })).toEqual({ text: GOOD, reasons: [] });
});

test('--fix mends every plainly matched block, however many, and counts what it leaves', async () => {
  const page = (slip) => `${`${GOOD.replace(' }', `${slip} }`)}\n\n`.repeat(50)}${fence('{ "tabs": true, }')}`;
  const fixed = await fixAll(project(), new Document('/docs/a.md', page(',')));
  expect(fixed).toMatchObject({ text: page(''), fixed: 50, left: 1 });
});

const BLOCKS = [
  GOOD,
  GOOD.replaceAll('```', '~~~~'),
  GOOD.replace('4.1', '"high"'),
  GOOD.replace('4.1', '"<metres>"'),
  fence('station_code: S1\nhigh_water: 4.1', 'yaml'),
  fence('station_code: S1\nhigh_water: !metres 4\nlow_water: 0', 'yaml'),
];
const PROSE = ['Text.', '# Tides', '| a |\n| - |\n| b |', '[a]: /b', '- item', 'Title\n---', '`<!--`'];

function pages(comment: (text: string) => string) {
  const { parts } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...BLOCKS, ...BLOCKS, ...PROSE, comment(' prettier-ignore ')),
      fc
        .tuple(
          tie('parts'),
          fc.constantFrom(
            (text) => indent(text, '> '),
            (text) => indent(text, '  ', '- '),
            (text) => indent(text, '    ', '1.  '),
            (text) => indent(text, '    '),
            (text) => indent(text, '\t'),
            (text) => comment(`\n${text}\n`),
            (text) => `Text ${comment(`\n${text}\n`)}`,
            (text) => `<details>\n${text}\n</details>`,
            (text) => `<Tab title="a">\n\n${indent(text, '  ')}\n\n</Tab>`,
            (text) => `!!! note\n\n${indent(text, '    ')}`,
          ),
        )
        .map(([text, wrap]) => wrap(text)),
    ),
    parts: fc
      .array(fc.tuple(tie('part'), fc.constantFrom('\n', '\n\n')), { minLength: 1, maxLength: 3 })
      .map((pairs) => pairs.flat().slice(0, -1).join('')),
  }));
  return fc.tuple(parts, fc.constantFrom('\n', '\r\n')).map(([text, eol]) => `${text}\n`.replaceAll('\n', eol));
}

const commonMark = markdownIt({ html: true });

/** Each drops only an annotation that its renderer takes for a comment. One that shows as text is a difference. */
const SYNTAXES = {
  md: {
    comment: (text) => `<!--${text}-->`,
    render(text) {
      const isAnnotation = ({ type, content }) =>
        type === 'html_block' && /^\s*<!-- specimen:example .*-->\s*$/.test(content);
      const tokens = commonMark.parse(text, {}).filter((token) => !isAnnotation(token));
      return commonMark.renderer.render(tokens, commonMark.options, {});
    },
  },
  mdx: {
    comment: (text) => `{/*${text}*/}`,
    render(text) {
      const isAnnotation = ({ type, value }) =>
        type === 'mdxFlowExpression' && /^\/\* specimen:example .*\*\/$/.test(value);
      const strip = (node) => {
        if (node.children) node.children = node.children.filter((child) => !isAnnotation(child));
        node.children?.forEach(strip);
      };
      try {
        return String(compileSync(text, { remarkPlugins: [() => strip] }));
      } catch (error) {
        // Not all that is generated is MDX.
        if (error.ruleId) return undefined;
        throw error;
      }
    },
  },
};

test.each(Object.entries(SYNTAXES))(
  'annotate leaves a page rendered as it was, and adds no error: %s',
  async (name, syntax) => {
    const [path, workspace] = [`/docs/a.${name}`, project()];
    const errorsIn = async (text) =>
      (await checkDocument(workspace, new Document(path, text))).diagnostics.filter(
        ({ severity }) => severity === 'error',
      );
    let changed = 0;
    const property = fc.asyncProperty(pages(syntax.comment), async (before) => {
      const { text } = await annotate(before, { path, workspace });
      const rendered = text === before ? undefined : syntax.render(before);
      if (rendered === undefined) return;
      changed++;
      expect(syntax.render(text)).toBe(rendered);
      expect((await errorsIn(text)).length).toBeLessThanOrEqual((await errorsIn(before)).length);
    });
    await fc.assert(property, { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 3) });
    expect(changed).toBeGreaterThan(5);
  },
);
