import { isObject, type JsonObject, type JsonValue } from '../value';

/** A literal string where `mark` asks for one and it can be. */
export function writeText(text: string, mark = '"'): string {
  // In a fence, a literal "..." would read as an elision.
  if (text === '...') return "'...'";
  const basic = JSON.stringify(text).replaceAll('\x7f', '\\u007f');
  return mark === "'" && !/['\p{Cc}]/u.test(text) ? `'${text}'` : basic;
}

export function writeKey(name: string, mark?: string): string {
  return mark === undefined && /^[\w-]+$/.test(name) ? name : writeText(name, mark);
}

/** TOML has no null, so a field that would be null is left out. */
function fieldsOf(object: JsonObject): [string, JsonValue][] {
  return Object.entries(object).filter(([, value]) => value !== null);
}

export function writeInline(value: JsonValue, mark?: string): string {
  if (typeof value === 'string') return writeText(value, mark);
  if (Array.isArray(value)) return `[${value.map((item) => writeInline(item)).join(', ')}]`;
  if (!isObject(value))
    return Number.isInteger(value) && !Number.isSafeInteger(value)
      ? (value as number).toExponential()
      : String(value).replace('Infinity', 'inf');
  const pairs = fieldsOf(value).map(writePair);
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}

function writePair([name, value]: [string, JsonValue]): string {
  return `${writeKey(name)} = ${writeInline(value)}`;
}

/** The lines of a whole document: a table's pairs, then the tables within it, each under its header. */
export function documentLines(table: JsonObject, path: string[] = []): string[] {
  const [pairs, sections]: [string[], string[][]] = [[], []];
  for (const [name, value] of fieldsOf(table)) {
    const inner = [...path, writeKey(name)];
    if (isObject(value)) sections.push(['', `[${inner.join('.')}]`, ...documentLines(value, inner)]);
    else if (Array.isArray(value) && value.length > 0 && value.every(isObject))
      sections.push(value.flatMap((item) => ['', `[[${inner.join('.')}]]`, ...documentLines(item, inner)]));
    else pairs.push(writePair([name, value]));
  }
  const lines = [...pairs, ...sections.flat()];
  return path.length === 0 && lines[0] === '' ? lines.slice(1) : lines;
}
