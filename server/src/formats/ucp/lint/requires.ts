import type { Finding, Severity } from '../../../base/finding';
import { headOf, nodeAt, stringAt, type JsonNode, type ObjectNode } from '../../../notation/tree';
import { labelOf } from '../../../schema/explain/label';
import { renameFix } from '../../../schema/explain/stray-key';
import { hasFormat } from '../../../schema/explain/string-formats';
import type { Schema } from '../../../schema/load/schema';
import { closest } from '../../../text/near-miss';
import type { Span } from '../../../text/span';
import { didYouMean, listOf, quote } from '../../../text/wording';

/** Checks an extension's `requires`: version ranges for `protocol` and for `capabilities`. */
export function checkRequires(schema: Schema, root: JsonNode): Finding[] {
  const requires = nodeAt(root, 'requires');
  if (!requires) return [];
  return inObject(requires, ['protocol', 'capabilities'], () => {
    const [protocol, capabilities] = [nodeAt(requires, 'protocol'), nodeAt(requires, 'capabilities')];
    return [
      ...(protocol ? checkRange(protocol) : []),
      ...(capabilities ? checkCapabilities(schema, capabilities) : []),
    ];
  });
}

function checkCapabilities(schema: Schema, capabilities: JsonNode): Finding[] {
  return inObject(capabilities, undefined, ({ members }) =>
    [...members.values()].flatMap((member) => {
      const { name, key, value } = member;
      if (schema.definition(name)) return checkRange(value);
      const meant = closest(
        name,
        [...schema.definitions.keys()].filter((other) => !members.has(other)),
      );
      const message = `${quote(name)} is required but not extended: $defs has no such entry${didYouMean(meant)}`;
      return [{ ...finding(key, message), fixes: meant ? [renameFix(member, meant)] : [] }, ...checkRange(value)];
    }),
  );
}

function checkRange(range: JsonNode): Finding[] {
  return inObject(range, ['min', 'max'], ({ members }) => {
    const malformed = [nodeAt(range, 'min'), nodeAt(range, 'max')].flatMap((node) =>
      node && !hasFormat('date', stringAt(node) ?? '')
        ? [finding(headOf(node), `${labelOf(node)} must be a version of the form YYYY-MM-DD`)]
        : [],
    );
    if (!members.has('min')) return [finding(headOf(range), `${labelOf(range)} needs "min"`), ...malformed];
    const [min = '', max = min] = [stringAt(range, 'min'), stringAt(range, 'max')];
    return malformed.length > 0 || min <= max
      ? malformed
      : [finding(headOf(range), `no version fits: "min" ${min} is after "max" ${max}`, 'warning')];
  });
}

function inObject(node: JsonNode, keys: string[] | undefined, check: (object: ObjectNode) => Finding[]): Finding[] {
  if (node.kind !== 'object') return [finding(headOf(node), `${labelOf(node)} must be an object`)];
  const unknown = [...node.members.values()].flatMap(({ name, key }) =>
    keys && !keys.includes(name)
      ? [finding(key, `${quote(name)} means nothing here; the keys are ${listOf(keys.map(quote), 'and')}`, 'warning')]
      : [],
  );
  return [...unknown, ...check(node)];
}

function finding(span: Span, message: string, severity?: Severity): Finding {
  return { ...span, code: 'schema/requires', message, severity };
}
