import { fullFormats } from 'ajv-formats/dist/formats.js';
import type { Remark } from '../../base/finding';
import { LIMITS } from '../../base/limits';
import type { StringNode } from '../../notation/tree';
import { own } from '../../notation/value';
import { quote } from '../../text/wording';
import type { Match } from '../match';
import { causeAt, subjectOf } from './grounds';
import { labelOf } from './label';

/** The formats that are checked, each with a value that has it. */
export const FORMAT_SAMPLES: Record<string, string> = {
  date: '2026-01-15',
  time: '09:30:00Z',
  'date-time': '2026-01-15T09:30:00Z',
  duration: 'P3D',
  uri: 'https://example.com/page',
  'uri-reference': '/page',
  'uri-template': 'https://example.com/{id}',
  email: 'name@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  uuid: '3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b',
  'json-pointer': '/a/0',
  'relative-json-pointer': '1/a',
  regex: '^a+$',
};

// Some of the library's expressions backtrack badly, and real values of these formats are short.
const LONGEST_CHECKED = 2048;
/** Nearly every URI in an example; the full grammar is slow to compile and to run. */
const PLAIN_URL = /^(?:https?:\/\/[\w.-]+(?:\/[\w./:@-]*)?|[a-z]+:[\w.:@-]+)(?:\?[\w./=&-]*)?(?:#[\w./$-]*)?$/;
const PLACEHOLDER = /\{[^{}\s"]+\}|\{\{.*\}\}|<[^<>]+>|\.\.\.|…/;

/** Text such as `{id}`, `<signature>` or `abc...`, which every reader knows to replace. */
export function hasPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text.length > LONGEST_CHECKED ? text.slice(0, 200) + text.slice(-200) : text);
}

export function hasFormat(format: string, text: string): boolean {
  if (own(FORMAT_SAMPLES, format) === undefined || text.length > LONGEST_CHECKED) return true;
  if ((format === 'uri' || format === 'uri-reference') && PLAIN_URL.test(text)) return true;
  const definition = fullFormats[format as keyof typeof fullFormats];
  const test = typeof definition === 'object' && 'validate' in definition ? definition.validate : definition;
  return test instanceof RegExp ? test.test(text) : (test as (text: string) => boolean)(text);
}

/** Strings that lack the `format` which a schema gives them. */
export function badFormats(match: Match, excuses?: (text: string) => boolean): { node: StringNode; remark: Remark }[] {
  const found = new Map<StringNode, Remark>();
  for (const { schema, outcome, certain } of match.applications.annotating) {
    const { format } = schema.keywords;
    const { node } = outcome;
    if (format === undefined || !certain || node.kind !== 'string' || node.borrowed) continue;
    if (found.has(node) || excuses?.(node.value) || hasFormat(format, node.value)) continue;
    const message = `${labelOf(node, match.whole)} is not a valid ${format}, such as ${quote(FORMAT_SAMPLES[format])}`;
    found.set(node, {
      start: node.start,
      end: node.end,
      message,
      subject: subjectOf('format', node),
      cause: causeAt(schema, 'format'),
      related: schema.cite('the format is set here', 'format'),
    });
    if (found.size > LIMITS.diagnosticsPerFile) break;
  }
  return [...found].map(([node, remark]) => ({ node, remark }));
}
