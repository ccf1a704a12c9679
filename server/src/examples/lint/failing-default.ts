import type { Finding } from '../../base/finding';
import { childrenOf, type JsonNode } from '../../notation/tree';
import { treeOf } from '../../notation/value';
import type { Explanation } from '../../schema/explain/explain';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';
import { stoppedBy } from '../../workspace/common-findings';
import { joinAlike } from '../../workspace/habits';
import { faultsOfOwn, isOnStandIn, ownViewOf } from './failing-example';

/** The schemas lie in one file. Many write `null` for "no default", so that is said once. */
export function failingDefaults(schemas: Schema[]): Finding[] {
  const findings = schemas.flatMap(failingDefault);
  return joinAlike(
    findings,
    ({ severity }) => (severity === 'info' ? severity : undefined),
    'in this file',
    schemas[0]?.file.path,
  );
}

function failingDefault(schema: Schema): Finding[] {
  if (schema.get('default') === undefined || fitsAtAGlance(schema)) return [];
  const value = schema.file.nodeAt([...schema.path, 'default']);
  try {
    return faultsOfOwn(schema, value)
      .filter((fault) => !isOnStandIn(fault) && !meansUnset(value, fault))
      .map(({ remark }) => ({
        ...remark,
        code: 'schema/default',
        message: `this default fails its own schema: ${remark.message}`,
        severity: value.kind === 'null' ? 'info' : undefined,
      }));
  } catch (error) {
    return error instanceof SchemaFault ? [] : [{ ...stoppedBy(error, value), severity: 'warning' }];
  }
}

/** A file is parsed for positions only if something must point into it, and most defaults are sound. */
function fitsAtAGlance(schema: Schema): boolean {
  try {
    return !new Match(schema, treeOf(schema.get('default') ?? null), ownViewOf(schema)).outcome.failed;
  } catch {
    return false;
  }
}

/** `""`, `[]` and `{}` say that nothing is set, and need only be of the right type. */
function meansUnset(value: JsonNode, { problem }: Explanation): boolean {
  const isEmpty = 'value' in value ? value.value === '' : childrenOf(value).length === 0;
  return isEmpty && problem.kind !== 'type';
}
