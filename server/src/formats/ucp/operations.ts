import { isObject } from '../../notation/value';
import type { Schema } from '../../schema/load/schema';
import { DIRECTIONS, type View } from '../../schema/visibility';
import { annotationKey } from './visibility-keywords';

export const SHAPE_NAME = /^(.+)_(request|response)$/;

/** A container's `<op>_<direction>` entries. */
export function shapesIn(container: Schema): { view: View; schema: Schema }[] {
  return [...container.definitions].flatMap(([name, schema]) => {
    const [, op, direction] = SHAPE_NAME.exec(name) ?? [];
    return op ? [{ view: { op, direction } as View, schema }] : [];
  });
}

export function operationsNamedBy(schema: Schema): string[] {
  const annotated = DIRECTIONS.flatMap((direction) => {
    const annotation = schema.get(annotationKey(direction));
    return isObject(annotation) ? Object.keys(annotation).filter((key) => key !== 'transition') : [];
  });
  return [...annotated, ...(schema.parent ? [] : shapesIn(schema).map(({ view }) => view.op))];
}
