import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const editorImports = {
  regex: '^vscode($|-language|-jsonrpc)',
  message: 'Only lsp/ and client/ know the protocol or VS Code.',
};
const hostImports = {
  regex: '^node:|^(fs|path|os|net|https?|child_process|crypto|vm)($|/)',
  message: 'Only the hosts touch the machine; the core is handed a Host.',
};
const plainPaths = { regex: '^pathe$', message: 'base/paths knows network shares, and pathe does not.' };
const restrictImports = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [...patterns, plainPaths] }],
});
const clockMessage = 'The core is handed a clock.';

export default defineConfig(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{client,server}/src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  { files: ['server/src/lsp/**'], rules: restrictImports() },
  { files: ['server/src/{cli,node}/**'], rules: restrictImports(editorImports) },
  {
    files: ['server/src/**'],
    ignores: ['server/src/{lsp,cli,node}/**'],
    rules: {
      ...restrictImports(editorImports, hostImports),
      'no-restricted-globals': ['error', 'process', 'fetch', 'Buffer', 'performance', 'setTimeout', 'require'],
      'no-restricted-properties': ['error', { object: 'Date', property: 'now', message: clockMessage }],
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: clockMessage },
      ],
    },
  },
);
