import { likeliestFile } from '../../schema/load/published';

const ADDRESS = /(\$ref|\bid)["']?\s*:\s*["']?(https?:\/\/[^\s"'#]+)/g;

/**
 * The `schemaMap` for schemas, given as texts by path, that refer to one another by where they are published. An address is
 * taken for a file if no schema has it as its `$id`, and it ends in that one file's folder and name. `others` are the paths
 * of schemas that are not the project's own, such as vendored ones.
 */
export function mapOfAddresses(texts: ReadonlyMap<string, string>, others: string[] = []): Record<string, string> {
  const [referred, declared] = [new Set<string>(), new Set<string>()];
  for (const text of texts.values())
    for (const [, keyword, address = ''] of text.matchAll(ADDRESS))
      (keyword === '$ref' ? referred : declared).add(address);
  const paths = new Set([...texts.keys(), ...others]);
  const map: Record<string, string> = {};
  for (const address of referred) {
    const best = declared.has(address) ? undefined : likeliestFile(address, paths);
    if (!best || best.shared < 2 || !address.endsWith(best.path.slice(best.path.lastIndexOf('/')))) continue;
    const keep = (path: string): string =>
      path
        .split('/')
        .slice(0, 1 - best.shared)
        .join('/');
    map[`${keep(address)}/`] ??= keep(best.path);
  }
  return map;
}
