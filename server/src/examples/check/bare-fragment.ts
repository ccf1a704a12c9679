import type { Finding } from '../../base/finding';
import { indentUnit } from '../../notation/edit';
import { formatPath } from '../../notation/path';
import { insert, replace, type TextEdit } from '../../text/span';
import { syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite } from '../../workspace/format';
import type { Annotation } from '../annotation';

/** The error on `"key": value` with no braces, with the fix that wraps it. */
export function bareFragment(site: JsonSite, annotation: Annotation): Finding[] {
  const edits = [...pointAtMember(site, annotation), ...wrap(site)];
  const fixes = [
    { title: 'Wrap in { }', edits, certain: edits.every(({ start }) => start >= site.span.start), preferred: true },
  ];
  return syntaxFindings(site).map((finding) => (finding.code === 'example/syntax' ? { ...finding, fixes } : finding));
}

function wrap({ document, root }: JsonSite): TextEdit[] {
  const { eol } = document;
  const prefix = document.prefixAt(root.start);
  const unit = root.kind === 'object' && root.written[0] ? indentUnit(document, root.written[0].value) : '  ';
  const edits = [insert(root.start, `{${eol}${prefix}${unit}`)];
  const [first, last] = [document.positionAt(root.start).line, document.positionAt(root.end).line];
  for (let line = first + 1; line <= last; line++) {
    const { start, end } = document.line(line);
    const indented = start + Math.min(prefix.length, document.prefixAt(start).length);
    if (indented < end) edits.push(insert(indented, unit));
  }
  if (document.text[root.end - 1] === ',') edits.push(replace({ start: root.end - 1, end: root.end }, ''));
  return [...edits, insert(document.line(last).end, `${eol}${prefix}}`)];
}

/** With `target=$.totals`, a wrapped `"totals": [...]` needs `extract=$.totals` to stay what it was. */
function pointAtMember({ root }: JsonSite, { target, given, attributesEnd }: Annotation): TextEdit[] {
  const name = target.at(-1);
  if (root.kind !== 'object' || typeof name !== 'string' || !root.members.has(name) || given.has('extract')) return [];
  return attributesEnd === undefined ? [] : [insert(attributesEnd, ` extract=${formatPath([name])}`)];
}
