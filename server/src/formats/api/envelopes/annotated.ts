import { annotationOf } from '../../../examples/annotation';
import { understand } from '../../../examples/features/understand';
import { resolveShape } from '../../../examples/shape';
import { annotationFor } from '../../../examples/values';
import { nodeAt } from '../../../notation/tree';
import { conjunctsOf } from '../../../schema/all-of';
import { unlessFaulty } from '../../../schema/load/fault';
import { Schema } from '../../../schema/load/schema';
import type { JsonSite } from '../../../workspace/format';
import { branchesOf, pointedAt } from './meant-branch';
import type { Payload } from './payload';

/** The block's annotation has held this very payload to the same schema, or to one that builds on it. */
export function isCheckedByAnnotation(site: JsonSite, { node, schema, view, isUndirected }: Payload): boolean {
  const written = annotationOf(site);
  const name = written?.given.get('schema');
  if (!written?.sound || !name || written.target.length > 0 || nodeAt(site.root, ...written.extract) !== node)
    return false;
  const annotation = annotationFor(site, written);
  const shape = unlessFaulty(() => resolveShape(site, annotation, name));
  const named = annotation.view;
  const isSameView = named.direction === view.direction && (named.op === view.op || view.direction === 'response');
  const applied = shape instanceof Schema ? conjunctsOf([shape]) : [];
  const isApplied = (each: Schema): boolean => applied.includes(pointedAt(each));
  return (isSameView || !!isUndirected) && [schema, ...branchesOf(schema)].some(isApplied);
}

/** Where the keys start that the annotation's schema declares, since that may be more specific than the API's. */
export function keysKnownToAnnotation(site: JsonSite): Set<number> {
  const match = unlessFaulty(() => understand(site))?.match;
  return new Set(
    match?.objects.flatMap((object) =>
      [...object.members.values()].flatMap(({ name, key }) => (match.declares(object, name) ? [key.start] : [])),
    ),
  );
}
