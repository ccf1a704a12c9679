import type { Finding } from '../../../base/finding';
import { isStandIn } from '../../../examples/stand-ins';
import { causeAt, subjectOf } from '../../../schema/explain/grounds';
import { labelOf } from '../../../schema/explain/label';
import type { Match } from '../../../schema/match';
import { spanOf } from '../../../text/span';

interface ApiFormat {
  /** Ends the sentence "it must be". */
  demand: string;
  admits: (value: string | number) => boolean;
}

/** A string may hold the number, as is the custom for those that a double would round. */
function integer(bits: number): ApiFormat {
  const bound = 2n ** BigInt(bits - 1);
  return {
    demand: `a whole number from ${-bound} to ${bound - 1n}`,
    admits: (value) =>
      typeof value === 'number'
        ? Number.isInteger(value) && value >= Number(-bound) && value <= Number(bound - 1n)
        : /^-?\d{1,19}$/.test(value) && BigInt(value) >= -bound && BigInt(value) < bound,
  };
}

/** Either alphabet, with or without padding and line breaks. */
const isBase64 = (value: string | number): boolean =>
  typeof value === 'number' || /^[\w+/\r\n-]*={0,2}\s*$/.test(value);

const FORMATS = new Map<string | undefined, ApiFormat>([
  ['int32', integer(32)],
  ['int64', integer(64)],
  ['byte', { demand: 'base64', admits: isBase64 }],
]);

/** Values that lack a format which OpenAPI adds to JSON Schema's. */
export function badApiFormats(match: Match): Finding[] {
  return match.applications.annotating.flatMap(({ schema, outcome: { node, failed }, certain }) => {
    const { format } = schema.keywords;
    const rule = FORMATS.get(format);
    if (!rule || !certain || failed || (node.kind !== 'string' && node.kind !== 'number')) return [];
    if (rule.admits(node.value)) return [];
    const finding = {
      ...spanOf(node),
      code: 'api/format',
      message: `${labelOf(node, match.whole)} must be ${rule.demand}, as its format is ${format}`,
      subject: subjectOf('format', node),
      cause: causeAt(schema, 'format'),
      related: schema.cite('the format is set here', 'format'),
    };
    return node.kind === 'string' && isStandIn(node.value, finding) ? [] : finding;
  });
}
