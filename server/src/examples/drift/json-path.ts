import type { Finding } from '../../base/finding';
import type { StringNode } from '../../notation/tree';
import { typeName } from '../../schema/explain/label';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import type { Document } from '../../text/document';
import { closest, nearMiss } from '../../text/near-miss';
import { replace, spanOf, type TextEdit } from '../../text/span';
import { didYouMean, listOf, quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { reservedMembersOf } from '../convention';
import { followPaths, type DeadEnd, type FollowedPath } from '../json-path/follow';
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
      reservedMembersOf(match.outcome.schema.file.store).includes(name));
  return followPaths(site.document, match).flatMap((path) =>
    path.syntaxError === undefined
      ? path.deadEnds
          .filter((deadEnd) => !isExcused(deadEnd))
          .map((deadEnd) => leadsNowhere(site.document, path.node, deadEnd))
      : [malformed(path)],
  );
}

function malformed({ node, describedBy, syntaxError }: FollowedPath): Finding {
  const message = `${quote(node.value)} is not a JSONPath: ${syntaxError}`;
  return { ...spanOf(node), code, message, related: describedBy.cite('described as one here', 'description') };
}

function leadsNowhere(document: Document, path: StringNode, deadEnd: DeadEnd): Finding {
  const { name, from } = deadEnd;
  const finding = (cause: string): Finding => ({
    ...spanOf(deadEnd),
    code,
    message: `this JSONPath leads nowhere: ${cause}`,
  });
  const kind = listOf(from.types.map(typeName), 'or');
  if (name === undefined) return finding(`${kind} has no items`);
  if (!from.mayBe('object'))
    return finding(
      `${kind} has no field ${quote(name)}${from.mayBe('array') ? '; pick an item first, as with [0]' : ''}`,
    );
  const { fieldNames } = from;
  const misspelt = nearMiss(name, fieldNames) ?? fieldNames.find((field) => sharesStem(name, field));
  const likely = misspelt ?? closest(name, fieldNames);
  const declaring = from.schemas.find(({ keywords }) => keywords.object?.properties.size);
  const edit = likely === undefined ? undefined : renameStep(document, path, deadEnd, likely);
  const advice = edit ? didYouMean(likely) : `; the fields there are ${listOf(fieldNames.map(quote), 'and')}`;
  return {
    ...finding(`there is no field ${quote(name)}${advice}`),
    related: declaring?.cite('the fields are declared here', 'properties'),
    fixes: edit
      ? [{ title: `Change to ${quote(likely)}`, edits: [edit], preferred: likely === misspelt, reveals: true }]
      : [],
  };
}

/** Undefined where the step's place is not known, or the name would need escapes. */
function renameStep(document: Document, path: StringNode, step: DeadEnd, name: string): TextEdit | undefined {
  if (!step.exact || /["'\\\p{C}]/u.test(name)) return undefined;
  const { text } = document;
  if (text[step.start - 1] !== '.' || /^[\p{L}_][\p{L}\w]*$/u.test(name)) return replace(step, name);
  const mark = text[path.start] === "'" ? '"' : "'";
  const start = step.start - Number(text[step.start - 2] !== '.');
  return replace({ start, end: step.end }, `[${mark}${name}${mark}]`);
}

/** As a singular and its irregular plural do. */
function sharesStem(name: string, field: string): boolean {
  const stem = name.slice(0, -1);
  return stem.length >= SHORTEST_STEM && field.startsWith(stem) && field.length <= stem.length + 3;
}
