import { own, type JsonValue } from '../notation/value';
import { conjunctsOf } from '../schema/all-of';
import type { Schema } from '../schema/load/schema';
import { markdownCode, markdownProse, markdownText, printable } from '../text/escape';

/** What schemas say in words, in JSON Schema's keywords and in those that VS Code adds, as safe Markdown. */

const CODE_BLOCK = /^ {0,3}(```+|~~~+) *(\w*).*\n([^]*?)^ {0,3}\1 *$/gm;
const INLINE = /`([^`]+)`|\[([^[\]]+)\]\((https?:\/\/[\w./#?=&%:~+@-]+)\)|([*_]+|\s+)|[^`[*_\s]+|./g;

export function descriptionIn(schemas: Schema[]): string | undefined {
  return schemas.map((schema) => worded(schema.get('markdownDescription'), schema.get('description'))).find(Boolean);
}

/** What one allowed value means: by its place in `enum`, or by the branch that has it as its constant. */
export function meaningOf(schemas: Schema[], value: JsonValue): string | undefined {
  const parts = conjunctsOf(schemas);
  const branches = parts.flatMap(({ keywords }) => keywords.oneOf ?? keywords.anyOf ?? []);
  const listed = [...parts, ...conjunctsOf(branches)].map((schema) => {
    const values = schema.get('enum');
    const index = Array.isArray(values) ? values.indexOf(value) : -1;
    return worded(own(schema.get('markdownEnumDescriptions'), index), own(schema.get('enumDescriptions'), index));
  });
  return listed.find(Boolean) ?? descriptionIn(branches.filter((branch) => branch.get('const') === value));
}

export function deprecationIn(schemas: Schema[]): string | undefined {
  const reason = schemas.map((schema) => schema.text('deprecationMessage')).find(Boolean);
  if (reason) return `Deprecated: ${markdownProse(reason)}`;
  return schemas.some((schema) => schema.get('deprecated') === true) ? 'Deprecated.' : undefined;
}

export function worded(markdown: unknown, plain: unknown): string | undefined {
  if (typeof markdown === 'string' && markdown) return safeMarkdown(markdown);
  return typeof plain === 'string' && plain ? markdownProse(plain) : undefined;
}

/** Keeps paragraphs, lists, emphasis, code and links to the web. Images, HTML, icons and other links become text. */
function safeMarkdown(markdown: string): string {
  const pieces = markdown.replace(/\r\n?/g, '\n').split(CODE_BLOCK);
  const written: string[] = [];
  for (let i = 0; i < pieces.length; i += 4) {
    const [prose = '', , language, code] = pieces.slice(i, i + 4);
    written.push(prose.split('\n').map(safeLine).join('\n').trim());
    if (code !== undefined) written.push(markdownBlock(code.replace(/\n$/, ''), language));
  }
  return written.filter(Boolean).join('\n\n');
}

function safeLine(line: string): string {
  const [, bullet = '', rest = ''] = /^( *(?:[-*+]|\d+\.) )?(?:#+ )?(.*)$/s.exec(line) ?? [];
  const safe = (token: string, code?: string, label?: string, address?: string, mark?: string): string => {
    if (code) return markdownCode(code);
    if (label) return `[${markdownText(label)}](${address})`;
    return mark ?? markdownText(token).replace(/!$/, '\\!');
  };
  return bullet + rest.replace(INLINE, safe);
}

export function markdownBlock(code: string, language = ''): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const marker = '`'.repeat(longestRun + 1);
  return [marker + language, ...code.split('\n').map(printable), marker].join('\n');
}
