import { bindingOf, understand } from '../../../examples/features/understand';
import { nodeAt } from '../../../json/tree';
import { conjunctsOf } from '../../../schema/all-of';
import { unlessFaulty } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import type { JsonSite } from '../../../workspace/format';
import { branchesOf, pointedAt } from './meant-branch';
import type { Payload } from './payload';

/** The block's annotation has held this very payload to the same schema, or to one that builds on it. */
export function isCheckedByAnnotation(site: JsonSite, { node, schema, view, isUndirected }: Payload): boolean {
  const binding = unlessFaulty(() => bindingOf(site));
  if (!binding?.annotation.sound) return false;
  const { extract, target, view: named } = binding.annotation;
  if (target.length > 0 || nodeAt(site.root, ...extract) !== node) return false;
  const isSameView = named.direction === view.direction && (named.op === view.op || view.direction === 'response');
  const applied = conjunctsOf([binding.shape]);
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
