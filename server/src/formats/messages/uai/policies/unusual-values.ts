import type { Finding } from '../../../../base/finding';
import { headOf, isHidden } from '../../../../notation/tree';
import { labelOf, typeName } from '../../../../schema/explain/label';
import { badFormats } from '../../../../schema/explain/string-formats';
import type { Match } from '../../../../schema/match';
import { shownText } from '../../keyless/check';
import type { Message } from '../../keyless/message';

/** A time that cannot be read is an error, since expiry could not be checked without it. */
export function formats(message: Message, match: Match): Finding[] {
  if (message.site.schemaChecked && !message.view) return [];
  return badFormats(match)
    .filter(({ node }) => shownText(message, node))
    .map(({ node, remark }) => {
      const isTime = match.schemasAt(node).some(({ keywords }) => keywords.format === 'date-time');
      return { ...remark, code: isTime ? 'uai/invalid' : 'uai/unusual-value' };
    });
}

/** Where a type is obvious but not published, the schemas give it as `x-usual-type`, which is never an error. */
export function usualTypes(_: Message, match: Match): Finding[] {
  return [...match.entries].flatMap(([node, applications]) => {
    const usual = applications.map(({ schema }) => schema.text('x-usual-type')).find(Boolean);
    if (!usual || node.kind === usual || node.kind === 'null' || isHidden(node)) return [];
    const message = `${labelOf(node)} should be ${typeName(usual)}, not ${typeName(node.kind)}`;
    return [{ ...headOf(node), code: 'uai/unusual-value', message }];
  });
}
