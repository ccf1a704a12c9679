import type { Finding } from '../../base/finding';
import type { Step } from '../../notation/tree';
import { explain } from '../../schema/explain/explain';
import { SchemaFault } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';
import type { View } from '../../schema/visibility';
import { stoppedBy } from '../../workspace/common-findings';

/** The ways from a schema to the values under its `examples` and its `example`. */
export function examplesOn(schema: Schema): Step[][] {
  const listed = schema.get('examples');
  return [
    ...(Array.isArray(listed) ? listed.map((_, index) => ['examples', index]) : []),
    ...(schema.get('example') === undefined ? [] : [['example']]),
  ];
}

/** A schema is read without regard to any operation when its own examples are checked. */
export function ownViewOf(schema: Schema): View {
  return { op: '', direction: 'response', eitherWay: schema.file.dialect.inApi };
}

/** JSON Schema only recommends that `examples` be valid, so a bad one is a warning unless a convention demands it. */
export function failingExamples(schema: Schema, mustBeValid: () => boolean): Finding[] {
  const { file } = schema;
  return examplesOn(schema).flatMap((steps): Finding[] => {
    const example = file.nodeAt([...schema.path, ...steps]);
    const isKeyword = steps[0] === 'examples';
    try {
      return explain(new Match(schema, example, ownViewOf(schema)), file.document).map(({ remark }) => ({
        ...remark,
        code: 'schema/example',
        message: `this example fails its own schema: ${remark.message}`,
        severity: isKeyword && mustBeValid() ? undefined : 'warning',
      }));
    } catch (error) {
      if (error instanceof SchemaFault) return [];
      return [{ ...stoppedBy(error, example), severity: isKeyword ? undefined : 'warning' }];
    }
  });
}
