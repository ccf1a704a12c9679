import type { Finding, Fix } from '../../base/finding';
import { wrapInList } from '../../notation/edit';
import { equals } from '../../notation/equal';
import { treeOf } from '../../notation/value';
import { conjunctsOf } from '../../schema/all-of';
import { constraintsIn, hidesSiblings } from '../../schema/constraints';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { spanOf } from '../../text/span';
import { listOf, quote } from '../../text/wording';
import { memberAt } from './rename-key';

/** Constraints that the schema's draft ignores, because they stand beside a `$ref`. */
export function besideReference(schema: Schema): Finding[] {
  const written = hidesSiblings(schema) ? constraintsIn(schema).filter((keyword) => keyword !== '$ref') : [];
  const target = written.length > 0 && unlessFaulty(() => schema.target);
  if (!target) return [];
  const heeded = conjunctsOf([target]).filter((part) => !hidesSiblings(part));
  const lost = written.filter((keyword) => !heeded.some((part) => repeats(schema, part, keyword)));
  if (lost[0] === undefined) return [];
  const subject = `${listOf(lost.map(quote), 'and')} ${lost.length > 1 ? 'have' : 'has'}`;
  return [
    {
      ...spanOf(schema.placeOf(lost[0])),
      code: 'schema/beside-ref',
      message: `${subject} no effect: before draft 2019-09, whatever stands beside "$ref" is ignored; move the "$ref" into an "allOf"`,
      related: schema.file.root.cite('the draft is chosen here', '$schema'),
      fixes: schema.get('allOf') === undefined ? [wrapInAllOf(schema)] : [],
    },
  ];
}

/** Generators often repeat the target's `type`, and nothing is lost by ignoring that. */
function repeats(schema: Schema, part: Schema, keyword: string): boolean {
  return equals(treeOf(schema.get(keyword) ?? null), part.get(keyword)) === true;
}

function wrapInAllOf(schema: Schema): Fix {
  const member = memberAt(schema, ['$ref']);
  return {
    title: 'Move "$ref" into "allOf"',
    edits: member ? [wrapInList(schema.file.document, member, 'allOf')] : [],
    preferred: true,
  };
}
