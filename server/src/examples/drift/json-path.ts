import type { Finding } from '../../base/finding';
import { typeName } from '../../schema/explain/label';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import { closest,nearMiss } from '../../text/near-miss';
import { replace,spanOf } from '../../text/span';
import { didYouMean,listOf,quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { conventionsOf } from '../convention';
import { followPaths,type DeadEnd,type FollowedPath } from '../json-path/follow';
import { isAllowedField } from './allowed-fields';
import { isNamespaced } from './unknown-field';

const code = 'example/json-path';
const SHORTEST_STEM = 4;

export function pathMistakes(site: JsonSite, { match }: Example): Finding[] {
  const isExcused = ({ name }: DeadEnd): boolean =>
    name !== undefined &&
    (isNamespaced(name) ||
      hasPlaceholder(name) ||
      isAllowedField(site, name) ||
      conventionsOf(match.outcome.schema.file.store).some(({ reservedMembers }) => reservedMembers?.includes(name)));
  return followPaths(site.document, match).flatMap((path) =>
    path.syntaxError === undefined
      ? path.deadEnds.filter((deadEnd) => !isExcused(deadEnd)).map(leadsNowhere)
      : [malformed(path)],
  );
}

function malformed({ node, describedBy, syntaxError }: FollowedPath): Finding {
  const message = `${quote(node.value)} is not a JSONPath: ${syntaxError}`;
  return { ...spanOf(node), code, message, related: describedBy.cite('described as one here', 'description') };
}

function leadsNowhere(deadEnd: DeadEnd): Finding {
  const { name, from, exact } = deadEnd;
  const finding = (cause: string): Finding => ({
    ...spanOf(deadEnd),
    code,
    message: `this JSONPath leads nowhere: ${cause}`,
  });
  const kind = listOf(from.types.map(typeName), 'or');
  if (name === undefined) return finding(`${kind} has no items`);
  if (!from.mayBe('object'))
    return finding(`${kind} has no field ${quote(name)}${from.mayBe('array') ? '; pick an item first, as with [0]' : ''}`);
  const { fieldNames } = from;
  const slip = nearMiss(name, fieldNames) ?? fieldNames.find((field) => sharesStem(name, field));
  const likely = slip ?? closest(name, fieldNames);
  const declaring = from.schemas.find(({ keywords }) => keywords.object?.properties.size);
  const advice = likely ? didYouMean(likely) : `; the fields there are ${listOf(fieldNames.map(quote), 'and')}`;
  // Any other name would need brackets, or escapes that depend on the quotes around it.
  const canReplace = exact && likely !== undefined && /^[a-z_]\w*$/i.test(likely);
  return {
    ...finding(`there is no field ${quote(name)}${advice}`),
    related: declaring?.cite('the fields are declared here', 'properties'),
    fixes: canReplace ? [{ title: `Change to ${quote(likely)}`, edits: [replace(deadEnd, likely)], preferred: likely === slip }] : [],
  };
}

/** As a singular and its irregular plural do. */
function sharesStem(name: string, field: string): boolean {
  const stem = name.slice(0, -1);
  return stem.length >= SHORTEST_STEM && field.startsWith(stem) && field.length <= stem.length + 3;
}
