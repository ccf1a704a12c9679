import type { Remark } from '../base/finding';
import type { JsonNode } from '../notation/tree';
import { labelOf } from '../schema/explain/label';
import { listOf, quote } from '../text/wording';

/** A required field is not there, and nothing is taken for a misspelling of it. */
export function isLack({ subject }: Remark): boolean {
  return subject?.kind === 'missing' || subject?.kind === 'needed';
}

/** All that one object leaves out is one matter. */
export function joinLacks<Lack extends Remark>(object: JsonNode, lacks: Lack[]): Lack[] {
  const plain = lacks.filter(({ subject }) => subject?.kind === 'missing');
  const [first, second] = plain;
  if (!first || !second) return lacks;
  const names = listOf(
    plain.map(({ subject }) => quote(subject?.path.at(-1))),
    'and',
  );
  const message = `${labelOf(object)} lacks the required fields ${names}`;
  const joined = { ...first, message, repair: undefined };
  return [joined, ...lacks.filter((lack) => !plain.includes(lack))];
}
