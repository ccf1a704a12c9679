import { expect, test } from 'vitest';
import { checkJson, specimen, tempFolder } from '../support/disk';

const example = (value) => `<!-- specimen:example schema=loan -->\n\`\`\`json\n${JSON.stringify(value)}\n\`\`\`\n\n`;
const project = (values) =>
  tempFolder({
    'specimen.json': {},
    'schemas/loan.json': { properties: { mark: { type: 'string' }, days: { type: 'integer' } } },
    'docs/a.md': values.map(example).join(''),
  }).root;
const headings = (text) => text.match(/^docs\/a\.md:\d+/gm);

test('text says one cause once, and ends with the causes; JSON and --unfold keep every place', async () => {
  const root = project([{ days: 'a' }, { days: 'b' }, ...Array.from({ length: 12 }, (_, mark) => ({ mark }))]);
  const [folded, unfolded, json] = await Promise.all([
    specimen(root, ['check']),
    specimen(root, ['check', '--unfold']),
    checkJson(root),
  ]);
  expect(headings(folded.stdout)).toEqual(['docs/a.md:3', 'docs/a.md:8', 'docs/a.md:13']);
  expect(folded.stdout).toContain('11 more places break on the same line of the schema');
  expect(folded.stdout).toContain('docs/a.md:18:9, docs/a.md:23:9, docs/a.md:28:9, ...');
  expect(folded.stdout).toMatch(
    /Causes, largest first:\n +12 {2}example\/invalid schemas\/loan.json:4:\d+: "mark".*\n +2 {2}example\/invalid .*"days".*\n\nFindings: 14 errors\n0 passed, 14 failed/,
  );
  expect(headings(unfolded.stdout)).toHaveLength(14);
  expect(json.diagnostics).toHaveLength(14);
});

test('notes that recur are counted', async () => {
  const { root } = tempFolder({
    'specimen.json': { unannotated: 'infer' },
    'schemas/loan.json': { properties: { mark: {} } },
    'docs/a.md': '```json\n{ "weather": "fair" }\n```\n\n'.repeat(5),
  });
  const { stdout } = await specimen(root, ['check']);
  expect(stdout).toMatch(
    /^Notes that recur.*\n +5 {2}annotation\/unmatched such as docs\/a.md:1:1: .*\n\nFindings: 5 notes\n/,
  );
});
