import { MarkupKind, type MarkupContent } from 'vscode-languageserver';

/** All that Specimen writes: an escape, a code span or block, a link, or the mark of bold text. */
const MARKUP = /\\([!-/:-@[-`{-~])|(`+)(.+?)(?<!`)\2(?!`)|\[((?:\\.|[^\\\]])*)\]\([^\s)]*\)|\*\*/g;

/** Markdown for a client that lists it among its `formats`, and plain text for any other. */
export function markupFor(formats: MarkupKind[] | undefined, markdown: string): MarkupContent {
  return formats?.includes(MarkupKind.Markdown)
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: plainText(markdown) };
}

function plainText(markdown: string): string {
  const pieces = markdown.split(/^(```+)\w*\n([^]*?)\n\1$/m);
  return pieces.map((piece, i) => (i % 3 === 0 ? plainLines(piece) : i % 3 === 2 ? piece : '')).join('');
}

function plainLines(markdown: string): string {
  return markdown.replace(
    MARKUP,
    (_, escaped?: string, _ticks?: string, code?: string, label?: string) =>
      escaped ?? code?.replace(/^ (.*) $/, '$1') ?? (label ? plainLines(label) : ''),
  );
}
