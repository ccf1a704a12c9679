import { join } from '../../base/paths';
import type { Scaffold } from '../../examples/binding';
import { parseFile } from '../../notation/parse-file';
import { valueOf } from '../../notation/value';
import { viewKey, type View } from '../../schema/visibility';
import type { FilePlace } from '../../workspace/format';

/** The file names that could hold the scaffold for a schema and view, most specific first. */
export function scaffoldNames(schemaName: string, { op, direction }: View): string[] {
  const name = stemOf(schemaName);
  return [`${name}_${direction}_${op}.json`, `${name}_${direction}.json`, `${name}.json`];
}

export function findScaffold(
  { project, workspace: { files } }: FilePlace,
  schemaName: string,
  view: View,
): Scaffold | undefined {
  return project?.derive(`scaffold for ${schemaName} ${viewKey(view)}`, () => {
    // Chosen from the folder's own listing, so that no annotation can name a file outside it.
    const present = project.derive('scaffolds', () => {
      const entries = files.host.files.list(project.scaffolds).toReversed();
      return new Map(entries.map(({ name }) => [name.replace(/json$/i, 'json'), name]));
    });
    const name = scaffoldNames(schemaName, view)
      .map((wanted) => present.get(wanted))
      .find(Boolean);
    if (name === undefined) return undefined;
    const path = join(project.scaffolds, name);
    const document = files.document(path);
    const parsed = document && parseFile(document);
    return { path, value: parsed?.sound ? valueOf(parsed.root) : undefined };
  });
}

/** A file whose name could be of two schemas goes with the one whose name is longer. */
export function renamedScaffolds(
  { project, workspace }: FilePlace,
  from: string,
  to: string,
): { from: string; to: string }[] {
  const [stem, newStem] = [stemOf(from), stemOf(to)];
  if (!project || stem === newStem) return [];
  const isOf = (name: string, prefix: string): boolean =>
    name.startsWith(prefix) && /^(?:_(?:request|response)(?:_.+)?)?\.json$/i.test(name.slice(prefix.length));
  const longer = project.store.names.map(stemOf).filter((other) => other.length > stem.length);
  return workspace.files.host.files
    .list(project.scaffolds)
    .filter(({ name }) => isOf(name, stem) && !longer.some((other) => isOf(name, other)))
    .map(({ name }) => ({
      from: join(project.scaffolds, name),
      to: join(project.scaffolds, newStem + name.slice(stem.length)),
    }));
}

function stemOf(schemaName: string): string {
  return schemaName.replaceAll('/', '_');
}
