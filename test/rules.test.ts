import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FORMATS } from '../server/src/specimen';

const RULES = FORMATS.rules;

const INTRODUCTION = `# Rules

An **error** breaks the contract or a schema, and makes \`specimen check\` exit 1. A **warning** is valid by the letter
and almost certainly a mistake; \`--strict\` makes it exit 1. An **info** is worth knowing.

Any rule can be set to \`error\`, \`warning\`, \`info\` or \`off\` in [\`specimen.json\`](configuration.md), or
[silenced for one block](annotations.md#silencing-a-rule). A rule marked † means that something could not be checked: the
example's status is then \`error\`, or \`skipped\` if the rule is turned down, and never \`passed\`.

<!-- Made from the rules in the source by \`npx vitest run test/rules -u\`. -->
`;

test('docs/rules.md has an entry for every rule', async () => {
  const families = [...new Set(Object.keys(RULES).map((code) => code.split('/')[0]))].sort();
  const sections = families.map((family) => {
    const rows = Object.entries(RULES)
      .filter(([code]) => code.startsWith(`${family}/`))
      .map(
        ([code, { severity, unchecked, summary }]) =>
          `| \`${code}\` | ${severity}${unchecked ? ' †' : ''} | ${summary.replaceAll('|', '\\|')} |\n`,
      );
    return `\n## ${family}\n\n| Code | Default | Meaning |\n| --- | --- | --- |\n${rows.join('')}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot('../docs/rules.md');
});

test('every code in the source is a rule', () => {
  const source = new URL('../server/src/', import.meta.url);
  const families = [...new Set(Object.keys(RULES).map((code) => code.split('/')[0]))].join('|');
  const used = fs
    .readdirSync(source, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap(
      (name) =>
        fs.readFileSync(new URL(name, source), 'utf8').match(new RegExp(`(?<=')(${families})/[a-z-]+(?=')`, 'g')) ?? [],
    );
  expect(used.length).toBeGreaterThan(Object.keys(RULES).length);
  expect(
    used.filter((code) => !(code in RULES) && !fs.existsSync(new URL(`../schemas/${code}.json`, import.meta.url))),
  ).toEqual([]);
});
