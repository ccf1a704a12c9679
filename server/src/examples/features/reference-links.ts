import type { Place } from '../../base/finding';
import type { SchemaFile } from '../../schema/load/schema-file';
import { holds } from '../../text/span';
import type { Link } from '../../workspace/feature-types';
import { unquoted } from '../rename/mention';
import { referencesIn } from '../rename/references';

export function referenceLinks(file: SchemaFile | undefined): Link[] {
  return (file ? referencesIn(file) : []).map(({ file: { document }, node, target }) => ({
    ...unquoted(document, node),
    path: target.file.path,
    position: target.parent && target.file.document.positionAt(target.placeOf().start),
  }));
}

export function referenceDefinition(file: SchemaFile | undefined, offset: number): Place[] {
  return (file ? referencesIn(file) : [])
    .filter(({ node }) => holds(node, offset))
    .map(({ target }) => target.placeOf());
}
