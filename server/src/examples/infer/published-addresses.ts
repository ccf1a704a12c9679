import { sharedEnd } from './words';

const ADDRESS = /(\$ref|\bid)["']?\s*:\s*["']?(https?:\/\/[^\s"'#]+)/g;

/**
 * The `schemaMap` for schemas, given as texts by path, that refer to one another by where they are published. An address is
 * taken for a file if no schema has it as its `$id`, and it ends in that one file's folder and name.
 */
export function mapOfAddresses(texts: ReadonlyMap<string, string>): Record<string, string> {
  const [referred, declared] = [new Set<string>(), new Set<string>()];
  for (const text of texts.values())
    for (const [, keyword, address = ''] of text.matchAll(ADDRESS))
      (keyword === '$ref' ? referred : declared).add(address);
  const paths = Array.from(texts.keys(), (path) => path.split('/'));
  const map: Record<string, string> = {};
  for (const address of referred) {
    if (declared.has(address)) continue;
    const steps = address.split('/');
    const [best, next] = paths
      .map((path) => ({ path, shared: sharedEnd(steps, path) }))
      .sort((a, b) => b.shared - a.shared);
    if (!best || best.shared < 2 || best.shared === next?.shared) continue;
    const keep = (all: string[]): string => all.slice(0, 1 - best.shared).join('/');
    map[`${keep(steps)}/`] ??= keep(best.path);
  }
  return map;
}
