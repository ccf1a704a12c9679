import { isPathName } from '../../notation/path';
import type { Step } from '../../notation/tree';
import type { Schema } from '../../schema/load/schema';
import { outlineOf, type Outline } from '../infer/outline';

const DEEPEST = 3;
const MOST = 400;

/** The places within a shape that `target=` can name, the shallowest first. */
export function targetsIn(shape: Schema): { target: Step[]; type: string | undefined }[] {
  const places: [Step[], Outline[]][] = [[[], [outlineOf(shape)]]];
  for (const [target, outlines] of places) {
    if (target.length >= DEEPEST || places.length >= MOST) break;
    const forms = outlines.flatMap((outline) => outline.forms);
    for (const name of new Set(forms.flatMap((form) => [...form.names].filter(isPathName))))
      places.push([[...target, name], forms.flatMap((form) => form.field(name) ?? [])]);
    const items = forms.flatMap((form) => form.item ?? []);
    if (items.length > 0) places.push([[...target, 0], items]);
  }
  return places.slice(1).map(([target, [outline]]) => {
    const [form] = outline?.forms ?? [];
    return { target, type: form?.types?.[0] ?? (form?.hasFields ? 'object' : undefined) };
  });
}
