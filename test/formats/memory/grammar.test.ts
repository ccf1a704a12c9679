import fs from 'node:fs';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { painted } from '../../syntaxes/tokenize';

const source = fs.readFileSync(new URL('../../../syntaxes/uai.tmLanguage.json', import.meta.url), 'utf8');
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(source),
});
const grammar = await registry.loadGrammar('text.uai');

function tokenize(text: string) {
  const tokens = [];
  let ruleStack = null;
  for (const line of text.split('\n')) {
    const result = grammar.tokenizeLine(line, ruleStack);
    ruleStack = result.ruleStack;
    for (const token of result.tokens) tokens.push({ ...token, text: line.slice(token.startIndex, token.endIndex) });
  }
  return tokens;
}

test.each([
  ['---\n# note\ntype: a\n---\n# Title\n---\n# More', 'markup.heading', ['# Title', '# More']],
  ['---\n# note\n---', 'comment', ['# note']],
  [
    'sites:\n  - site_name: a\nSource of truth: b\nhttps://a.test',
    'entity.name.tag',
    ['sites', 'site_name', 'Source of truth'],
  ],
  ['This is a long sentence that ends so: yes', 'entity.name.tag', []],
  ['@uai[.uai/a.uai]', 'keyword', ['@uai']],
  [
    'a: E:\\b\\c\n- dome/\nRead .uai/a.uai, and/or ../workspace.uai.',
    'string.unquoted.path',
    ['E:\\b\\c', 'dome/', '.uai/a.uai', '../workspace.uai'],
  ],
  ['See [a](b.md) or https://a.test/b.', 'markup.underline.link', ['b.md', 'https://a.test/b']],
  ['a `b` and a lone ` tick\nc: 2026-01-04', 'markup.inline.raw', ['`b`']],
  ['a: 2026-01-04T10:00:00Z\nb: true\nc: 3\nd: 3 more', 'constant', ['2026-01-04T10:00:00Z', 'true', '3']],
  ['~~~\na: b\n~~~\nc: d', 'entity.name.tag', ['c']],
])('%j paints %s', (text, scope, expected) => {
  expect(painted(tokenize(text), scope)).toEqual(expected);
});
