import fc from 'fast-check';
import { value } from './arbitraries';

const withoutNull = (data) => JSON.parse(JSON.stringify(data, (_, each) => each ?? 'none'));
const isTable = (data) => typeof data === 'object' && !Array.isArray(data);

/** What TOML can hold. */
export const table = fc
  .dictionary(fc.constantFrom('a', 'b', 'c'), value, { minKeys: 1, noNullPrototype: true })
  .map(withoutNull);

/** Each table in braces, by dotted keys, under a header or under none, as `choices` say. */
export function asToml(data, choices: number[]): string {
  let turn = 0;
  const choose = (count) => choices[turn++ % choices.length] % count;
  const pairs = (key, each) =>
    isTable(each) && Object.keys(each).length > 0 && choose(2)
      ? Object.entries(each).flatMap(([name, child]) => pairs(`${key}.${name}`, child))
      : [`${key} = ${inline(each)}`];
  const inline = (each) => {
    if (Array.isArray(each)) return `[${each.map(inline).join(', ')}]`;
    return isTable(each)
      ? `{ ${Object.entries(each)
          .flatMap(([name, child]) => pairs(name, child))
          .join(', ')} }`
      : JSON.stringify(each);
  };
  const lines = (each, path, header) => {
    const [own, below] = [[], []];
    for (const [name, child] of Object.entries(each)) {
      const inner = [...path, name];
      if (isTable(child) && choose(2)) below.push(...lines(child, inner, `[${inner.join('.')}]`));
      else if (Array.isArray(child) && child.length > 0 && child.every(isTable) && choose(3))
        below.push(...child.flatMap((item) => lines(item, inner, `[[${inner.join('.')}]]`)));
      else own.push(...pairs(name, child));
    }
    const isImplied = !header || (own.length === 0 && below.length > 0 && !header.startsWith('[[') && choose(2));
    return [...(isImplied ? [] : ['', header]), ...own, ...below];
  };
  return lines(data, [], undefined).join('\n');
}
