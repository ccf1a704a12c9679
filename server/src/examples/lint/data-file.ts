import { dirname, isInside } from '../../base/paths';
import { kindOf } from '../../schema/load/file-kind';
import type { SchemaFile } from '../../schema/load/schema-file';
import { referredIn } from './referred';

/** A file that merely lies among the schemas: it does not read as one, and no `$ref` leads to it. */
export function isDataFile(file: SchemaFile): boolean {
  const kind = kindOf(file);
  return (kind === 'data' || (kind === 'unclear' && liesAmongData(file))) && referredIn(file).length === 0;
}

/** A file that shows neither way, such as a broken one, is taken for what its nearest neighbours in a subfolder are. */
function liesAmongData({ store, path }: SchemaFile): boolean {
  const base = store.baseOf(path) ?? path;
  for (let folder = dirname(path); folder !== base && isInside(base, folder); folder = dirname(folder)) {
    const kinds = store.allFiles.filter((other) => isInside(folder, other.path)).map(kindOf);
    if (kinds.includes('schema')) return false;
    if (kinds.includes('data')) return true;
  }
  return false;
}
