import { dirname, isInside, join } from '../../../base/paths';
import { PACKAGE, PLAN } from '../layout';
import { neighbour, type MemoryFile } from '../memory-file';
import { pointersOf, registeredRoots, targetsOf } from '../pointers/pointers';

/** The wiki paths that one plan or coordinator names, of those that are there. By default the root is `wiki/`. */
export interface WikiMap {
  source: MemoryFile;
  roots: string[];
  indexes: string[];
  logs: string[];
}

export function wikiMapsAround(file: MemoryFile): WikiMap[] {
  const homes = new Set([file.owner ?? file.top, file.top, ...registeredRoots(file)]);
  const plans = [...homes].flatMap((home) => [join(home, PACKAGE, PLAN), join(home, PLAN)]);
  return [file.coordinator, ...plans].flatMap((path) => {
    const source = neighbour(file, path);
    if (!source) return [];
    const pointers = pointersOf(source);
    const usual = join(source.home, 'wiki');
    const roots = targetsOf(pointers, 'wiki root');
    if (roots.length === 0 && file.disk.kindAt(usual) === 'folder') roots.push(usual);
    const named = targetsOf(pointers, 'wiki index');
    const implied = roots
      .filter((root) => !named.some((index) => dirname(index) === root))
      .map((root) => join(root, 'index.md'));
    return [{ source, roots, indexes: [...named, ...implied], logs: targetsOf(pointers, 'wiki log') }];
  });
}

export function isWikiPage(file: MemoryFile): boolean {
  const { path } = file.document;
  return wikiMapsAround(file).some(
    ({ roots, logs }) => logs.includes(path) || roots.some((root) => isInside(root, path)),
  );
}
