import { languages, type TextEditor } from 'vscode';

/** The documents that the server is told about. It decides from their content which of them matter. */
export const DOCUMENT_SELECTOR = [
  ...['file', 'untitled'].flatMap((scheme) =>
    ['markdown', 'mdx', 'json', 'jsonc', 'uai'].map((language) => ({ scheme, language })),
  ),
  // Another extension may give MDX a language of any name.
  { scheme: 'file', pattern: '**/*.mdx' },
  // VS Code takes these for `json`, unless another extension gives them a language of their own.
  { scheme: 'file', pattern: '**/*.jsonld' },
  // By name, since extensions give OpenAPI, Cargo's TOML and the like languages of their own.
  { scheme: 'file', pattern: '**/*.{yaml,yml,toml,jsonl,ndjson}' },
];

/** Whether the server is told of the editor's document. */
export function isServed(editor: TextEditor | undefined): editor is TextEditor {
  return editor !== undefined && languages.match(DOCUMENT_SELECTOR, editor.document) > 0;
}
