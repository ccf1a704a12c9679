import type { Span } from '../../text/span';
import { descendantsOf, type JsonNode } from '../tree';
import { isBlock } from './layout';

const STEP = 2;

/** Sound YAML with each level two columns in, and one space after a dash or colon. The lines that it gives have no margin. */
export function layOutYaml(text: string, offset: number, root: JsonNode): string[] {
  const values = descendantsOf(root).filter((node) => node.yaml?.written === node && !node.yaml.inFlow);
  const wrapped = values.filter(
    (node) => !isBlock(node) && text.slice(node.start - offset, node.end - offset).includes('\n'),
  );
  const colons = new Set(values.map(({ yaml }) => yaml?.indicator));
  const levels: { from: number; to: number }[] = [];
  const columnFor = (from: number): number => {
    const outer = levels.findLast((level) => level.from <= from);
    return outer ? outer.to + (outer.from < from ? STEP : 0) : 0;
  };
  const enter = (from: number, to: number): void => {
    while ((levels.at(-1)?.from ?? -1) >= from) levels.pop();
    levels.push({ from, to });
  };
  const shifts = new Map<Span, number>();
  return Array.from(text.matchAll(/^([ \t]*)(.*)\r?\n?/gm), ({ 0: whole, 1: indent = '', 2: content = '', index }) => {
    const start = offset + index + indent.length;
    if (content === '') return whole === '' ? [] : [''];
    // The lines of a text, or of something in brackets, move together.
    const holder = wrapped.find((node) => node.start < offset + index && start < node.end);
    if (holder) {
      const shift = shifts.get(holder) ?? columnFor(indent.length) - indent.length;
      shifts.set(holder, shift);
      return ' '.repeat(Math.max(0, indent.length + shift)) + content;
    }
    let line = ' '.repeat(columnFor(indent.length));
    if (content.startsWith('#')) return line + content.trimEnd();
    enter(indent.length, line.length);
    let at = 0;
    for (const { 0: dash } of content.matchAll(/- +(?=[^\s#])/gy)) {
      line += '- ';
      at += dash.length;
      enter(indent.length + at, line.length);
    }
    const rest = content
      .slice(at)
      .replace(/: +(?=[^\s#])/g, (gap, i: number) => (colons.has(start + at + i) ? ': ' : gap));
    return line + rest.trimEnd();
  }).flat();
}
