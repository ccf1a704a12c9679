import { expect, test } from 'vitest';
import { runOn } from '../support/run';

const fence = (language, body) => `\`\`\`${language}\n${body}\n\`\`\`\n`;
const FILES = {
  '/specimen.json': { unannotated: 'infer' },
  '/schemas/tide.json': { properties: { port: { type: 'string' } } },
  '/docs/a.md': [
    fence('yaml', 'theme: plain'),
    fence('toml', 'theme = "plain"'),
    fence('yaml', `a: ${'['.repeat(300)}${']'.repeat(300)}`),
    fence('json', '{ "theme": "plain" }'),
    fence('', 'a --> b'),
    fence('sh', 'make'),
  ].join(''),
};

test('where a project infers, every block of data is counted, and only JSON is remarked on', async () => {
  const { examples, findings } = await runOn(FILES);
  expect(examples).toEqual([1, 4, 7, 10].map((line) => `docs/a.md:${line} skipped`));
  expect(findings).toEqual(['docs/a.md:10 info annotation/unmatched']);
});

test('on request, each is listed once with its reason', async () => {
  const { report } = await runOn(FILES, { showSkipped: true });
  expect(report.diagnostics.map(({ line, severity, message }) => [line, severity, message])).toEqual([
    [1, 'info', 'not checked: no schema plainly matches it'],
    [4, 'info', 'not checked: no schema plainly matches it'],
    [7, 'info', expect.stringMatching(/^not checked: .*nest/)],
    [10, 'info', expect.stringContaining('no schema plainly matches')],
  ]);
});
