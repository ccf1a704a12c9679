import type { Finding } from '../../base/finding';
import type { Match } from '../../schema/match';
import { variesByView } from '../../schema/visibility';
import { insert, replace, spanOf } from '../../text/span';
import type { JsonSite } from '../../workspace/format';
import type { Binding } from '../binding';
import { OPERATION_OF_METHOD } from '../operations';
import { directionOf } from '../values';

/** A request that is checked as a response, or the reverse, where the schema tells the two apart. */
export function wrongDirection(site: JsonSite, { annotation, shape }: Binding, match: Match): Finding[] {
  const { given, view, attributesEnd } = annotation;
  const shown = directionOf(site);
  if (!shown || shown === view.direction) return [];
  if (!String(shape.path.at(-1)).endsWith(`_${view.direction}`) && !hasVisibility(match)) return [];
  const direction = given.get('direction');
  const op = given.has('op') ? undefined : OPERATION_OF_METHOD[site.http?.method ?? ''];
  const added = [...(op ? [`op=${op}`] : []), ...(direction ? [] : [`direction=${shown}`])];
  const edits = [
    ...(direction ? [replace(direction, shown)] : []),
    ...(added.length > 0 ? [insert(attributesEnd ?? annotation.end, ` ${added.join(' ')}`)] : []),
  ];
  return [
    {
      ...spanOf(direction ?? annotation),
      code: 'annotation/direction',
      message: `this block is an HTTP ${shown}, but its body is checked as a ${view.direction}; write direction=${shown}`,
      fixes: [{ title: `Check it as a ${shown}`, edits, preferred: true }],
    },
  ];
}

function hasVisibility({ applications }: Match): boolean {
  return applications.toObjects.some(({ outcome: { fields } }) =>
    [...(fields?.visible.values() ?? []), ...(fields?.omitted.values() ?? [])].some(({ annotated }) =>
      variesByView(annotated),
    ),
  );
}
