import type { Finding } from '../../../base/finding';
import { renameKey } from '../../../examples/lint/rename-key';
import { USUAL_OPERATIONS } from '../../../examples/operations';
import { isObject } from '../../../notation/value';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaStore } from '../../../schema/load/store';
import { DIRECTIONS } from '../../../schema/visibility';
import { nearMiss } from '../../../text/near-miss';
import { spanOf } from '../../../text/span';
import { didYouMean, quote } from '../../../text/wording';
import { operationsNamedBy, shapesIn } from '../operations';
import { annotationKey } from '../visibility-keywords';

export function misspeltOperations(schema: Schema): Finding[] {
  const findings: Finding[] = [];
  for (const direction of DIRECTIONS) {
    const keyword = annotationKey(direction);
    const annotation = schema.get(keyword);
    if (!isObject(annotation)) continue;
    for (const op of Object.keys(annotation)) {
      const meant = operationMeant(op, schema.file.store);
      if (meant === undefined || Object.hasOwn(annotation, meant)) continue;
      findings.push({
        ...spanOf(schema.placeOf(keyword, op)),
        code: 'schema/unknown-op',
        message: `this applies only to an operation named ${quote(op)}${didYouMean(meant)}`,
        fixes: [renameKey(schema, [keyword, op], meant)],
      });
    }
  }
  return findings;
}

/** Any name may be an operation, so a misspelt one is close to a usual one, or used once and close to a commoner one. */
function operationMeant(op: string, store: SchemaStore): string | undefined {
  if (op === 'transition' || USUAL_OPERATIONS.includes(op)) return undefined;
  const { uses, withShapes } = store.derive(operationsInUse);
  if (withShapes.has(op)) return undefined;
  const established = [...uses].flatMap(([other, count]) => (count > 1 || withShapes.has(other) ? [other] : []));
  return nearMiss(op, uses.get(op) === 1 ? [...USUAL_OPERATIONS, ...established] : USUAL_OPERATIONS);
}

function operationsInUse({ allFiles }: SchemaStore): { uses: Map<string, number>; withShapes: Set<string> } {
  const schemas = allFiles.flatMap((file) => file.subschemas);
  const uses = new Map<string, number>();
  for (const op of schemas.flatMap(operationsNamedBy)) uses.set(op, (uses.get(op) ?? 0) + 1);
  const shapes = schemas.filter(({ parent }) => !parent).flatMap(shapesIn);
  return { uses, withShapes: new Set(shapes.map(({ view }) => view.op)) };
}
