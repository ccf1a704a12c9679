import fs from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import manifest from '../../package.json';

const { resolve } = createRequire(import.meta.url);
const injections = manifest.contributes.grammars.filter((grammar) => 'injectTo' in grammar);

// `tm-grammars` republishes the Markdown and JSON grammars that VS Code ships, and the MDX extension's.
const files = new Map([
  ['text.html.markdown', resolve('tm-grammars/grammars/markdown.json')],
  ['source.mdx', resolve('tm-grammars/grammars/mdx.json')],
  ['source.json', resolve('tm-grammars/grammars/json.json')],
  ['source.json.comments', resolve('tm-grammars/grammars/jsonc.json')],
  ...injections.map(({ scopeName, path }) => [scopeName, resolve(`../../${path}`)] as const),
]);

await oniguruma.loadWASM(fs.readFileSync(resolve('vscode-oniguruma/release/onig.wasm')));

async function markdownTokenizer(injected: typeof injections, scopeName = 'text.html.markdown') {
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (files.has(scope) ? JSON.parse(fs.readFileSync(files.get(scope), 'utf8')) : null),
    getInjections: (scope) => injected.filter(({ injectTo }) => injectTo.includes(scope)).map((g) => g.scopeName),
  });
  const grammar = await registry.loadGrammar(scopeName);
  return (page: string) => {
    let state = textmate.INITIAL;
    return page.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
    });
  };
}

export const tokenize = await markdownTokenizer(injections);
export const tokenizeMdx = await markdownTokenizer(injections, 'source.mdx');
export const tokenizeWithoutSpecimen = await markdownTokenizer([]);

/** The text of every token whose innermost scope starts with `scope`. */
export function painted(tokens: ReturnType<typeof tokenize>, scope: string) {
  return tokens.filter(({ scopes }) => scopes.at(-1).startsWith(scope)).map(({ text }) => text);
}
