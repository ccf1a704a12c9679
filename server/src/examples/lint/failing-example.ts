import type { Finding } from '../../base/finding';
import { parseFile } from '../../json/parse-file';
import { nodeAt } from '../../json/tree';
import { explain } from '../../schema/explain/explain';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';
import { stoppedBy } from '../../workspace/common-findings';

// A schema is read without regard to any operation when its own examples are checked.
const NO_VIEW = { op: '', direction: 'response' } as const;

/** JSON Schema only recommends that `examples` be valid, so a bad one is a warning unless a convention demands it. */
export function failingExamples(schema: Schema, mustBeValid: () => boolean): Finding[] {
  if (!Array.isArray(schema.get('examples'))) return [];
  const { document } = schema.file;
  const examples = nodeAt(parseFile(document).root, ...schema.path, 'examples');
  return (examples?.kind === 'array' ? examples.items : []).flatMap((example): Finding[] => {
    try {
      return explain(new Match(schema, example, NO_VIEW), document).map(({ remark }) => ({
        ...remark,
        code: 'schema/example',
        message: `this example fails its own schema: ${remark.message}`,
        severity: mustBeValid() ? undefined : 'warning',
      }));
    } catch (error) {
      return error instanceof SchemaFault ? [] : [stoppedBy(error, example)];
    }
  });
}
