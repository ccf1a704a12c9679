import type { Finding } from '../../../base/finding';
import { formatPath } from '../../../notation/path';
import { headOf, nodeAt, type JsonNode } from '../../../notation/tree';
import { typeName } from '../../../schema/explain/label';
import { replace } from '../../../text/span';
import { count, quote } from '../../../text/wording';
import { convert } from '../keyless/convert';
import { layoutAt } from '../keyless/convert-actions';
import { slotHead } from '../keyless/keyed-view';
import type { Message } from '../keyless/message';
import { emptySlotOf } from '../keyless/validate';
import { differences, type Difference } from './differences';
import { fellowsOf, idOf, lineOf } from './fellows';

/** A keyless message must say what the keyed form of it on the same page says. */
export function twins(message: Message): Finding[] {
  const { site, view, family, written, keyed } = message;
  const [twin, [first, ...others] = []] = (site.fence && view?.faults.length === 0 && twinOf(message)) || [];
  if (!twin || !first) return [];
  const { path, own, other } = first;
  const record = view?.records.get(nodeAt(keyed, ...path.slice(0, -1)));
  const slot = record ? ` (slot ${record.fields.findIndex(({ name }) => name === path.at(-1)) + 1})` : '';
  const place = own ? slotHead(own) : record ? emptySlotOf(record, String(path.at(-1))) : nearest(keyed, path);
  const more = others.length > 0 ? `, and they differ in ${count(others.length, 'more place')}` : '';
  const text = convert(twin, 'keyless', layoutAt(message));
  return [
    {
      ...place,
      code: `${family}/twins-differ`,
      secondary: true,
      message: `${quote(formatPath(path).replace(/^\$\.?/, ''))}${slot} is ${shown(own)} here, but ${shown(other)} in the keyed form on line ${lineOf(twin)}${more}`,
      related: [{ ...(other ? headOf(other) : nearest(twin.keyed, path)), path: site.path, message: 'the keyed form' }],
      fixes:
        typeof text === 'string'
          ? [{ title: 'Write it again from the keyed form', edits: [replace(written, text)] }]
          : [],
    },
  ];
}

/** The closest keyed message of the same id and profile, or else a neighbour that differs in one value at most. */
function twinOf(message: Message): [Message, Difference[]] | undefined {
  const { all, byId } = fellowsOf(message);
  const compared = (candidates: Message[]): [Message, Difference[]][] =>
    candidates
      .filter(({ view, profile }) => !view && profile === message.profile)
      .map((each): [Message, Difference[]] => [each, differences(message, each)])
      .sort(([, a], [, b]) => a.length - b.length);
  const [namesake] = compared(byId.get(idOf(message)?.value ?? '') ?? []);
  if (namesake) return namesake;
  const index = all.findIndex(({ written }) => written.start === message.written.start);
  const [neighbour] = compared(all.slice(Math.max(0, index - 1), index + 2));
  if (neighbour?.[1].length !== 1) return undefined;
  return compared(all)[0]?.[1].length === 0 ? undefined : neighbour;
}

function nearest(root: JsonNode, path: Difference['path']): { start: number; end: number } {
  return slotHead(nodeAt(root, ...path.slice(0, -1)) ?? root);
}

function shown(node: JsonNode | undefined): string {
  if (node?.kind === 'array') return `an array of ${count(node.items.length, 'item')}`;
  return !node ? 'absent' : 'value' in node ? quote(node.value) : typeName(node.kind);
}
