import { remember } from '../../../base/remember';
import { childrenOf, nodeAt } from '../../../notation/tree';
import { isObject } from '../../../notation/value';
import { quote } from '../../../text/wording';
import { turnsOf } from '../../exchanges/blocks';
import { isRpcMember } from '../../json-rpc';
import type { Catalogue, Entry } from '../catalogue';
import type { Reading } from '../readings';
import type { Scene } from '../scene';
import { wordsOf } from '../words';
import { isPointedTo, pointerRow, SETTLES, several, type Pointer, type Protocol } from './row';

/** Points to the message that has the method as a constant. What it carries may still be better known to another schema. */
const FIXED = { name: 'known method' };
const MARKED = pointerRow({
  name: 'method marked',
  weight: SETTLES,
  reason: (method) => `it says that it belongs to ${quote(method)}`,
});
const NAMED = pointerRow({
  name: 'method named',
  weight: 2.66,
  reason: (method) => `it is named after ${quote(method)}`,
});
const ANSWERS = pointerRow({
  name: 'answers the method',
  weight: 1.36,
  reason: (method) => `it is named as the answer to ${quote(method)}`,
});

export const JSON_RPC: Protocol = {
  // Any message may say "2.0", and have a number for its id.
  plumbingOf: (root) =>
    new Map(
      childrenOf(root)
        .filter(isRpcMember)
        .map((node) => [node, !/^(jsonrpc|id)$/.test(node.member?.name ?? '')]),
    ),
  pointersIn,
  rows: {
    naming: [
      MARKED,
      NAMED,
      ANSWERS,
      {
        name: 'other side of a call',
        weight: -SETTLES,
        amount: ({ entry, extract }, { plumbing, around }) =>
          plumbing.size > 0 && extract.length < 2 && around.direction === 'response' && entry.direction === 'request',
        reason: () => 'the block is a JSON-RPC response, and it is a request',
      },
      {
        name: 'carried within',
        weight: 1.46,
        amount: ({ extract, marks }, { plumbing }) =>
          plumbing.size > 0 &&
          extract.length > 1 &&
          several(marks.filter(({ sign }) => sign === 'declared').length) / 2,
        reason: ({ extract }) => `it knows what the message only passes on, as ${quote(extract.at(-1))}`,
      },
      {
        name: 'any message',
        weight: -SETTLES,
        amount: (reading, scene) =>
          reading.extract.length === 0 &&
          [...scene.plumbing.keys()].some(({ member }) =>
            reading.marks.some(({ sign, name }) => sign === 'loose' && name === member?.name),
          ) &&
          !isPointedTo(reading, scene),
        reason: () => 'it is an envelope that would let anything pass',
      },
      {
        name: 'not an RPC error',
        weight: -SETTLES,
        amount: (reading, { plumbing }) =>
          plumbing.size > 0 && reading.extract.join() === 'error' && hasTextForCode(reading),
        reason: () => 'its "code" is a string, and that of a JSON-RPC error is a number',
      },
    ],
    none: [
      {
        name: 'known method',
        weight: -SETTLES,
        amount: ({ pointers }) => pointers.some(({ by }) => by === FIXED.name),
        reason: () => "a schema here has the message's method",
      },
      {
        name: 'no JSON-RPC here',
        weight: 1.03,
        amount: ({ plumbing, catalogue }) => plumbing.size > 0 && catalogue.declaring('jsonrpc').length === 0,
        reason: () => 'no schema here describes a JSON-RPC message',
      },
      {
        name: 'unknown method',
        weight: 1.74,
        amount: ({ plumbing, pointers, around, catalogue }) =>
          plumbing.size > 0 &&
          !!around.call &&
          pointers.length === 0 &&
          [...catalogue.derive(kinship).keys()].some((key) => key.startsWith('marked')),
        reason: ({ around }) =>
          `the schemas say which methods they belong to, and none has ${quote(around.call?.text.trim())}`,
      },
    ],
  },
};

function pointersIn({ value, root, catalogue, plumbing }: Scene): Pointer[] {
  const turn = plumbing.size > 0 ? turnsOf(value).at(-1) : undefined;
  const call = turn?.message.kind === 'call' ? turn.message : turn?.answers;
  if (call?.kind !== 'call') return [];
  const isAnswer = call !== turn?.message;
  const member = isAnswer ? 'result' : 'params';
  const point = (entries: Entry[], { name }: { name: string }): Pointer[] =>
    entries.flatMap((entry) => {
      const isEnvelope = entry.outline.forms.some(
        (form) => form.field(isAnswer ? 'result' : 'method') && (name === FIXED.name || form.field('id')),
      );
      if (isAnswer ? nodeAt(root, member) === undefined : !isEnvelope && nodeAt(root, member)?.kind !== 'object')
        return [];
      return { entry, extract: isEnvelope ? [] : [member], by: name, said: call.method };
    });
  const kin = (key: string): Entry[] =>
    (catalogue.derive(kinship).get(key) ?? []).filter(({ direction }) => (direction === 'response') === isAnswer);
  const requests = catalogue
    .fixing('method', call.method)
    .flatMap((outline) => (outline.forms.length === 1 ? catalogue.entriesAt(outline) : []));
  if (requests.length > 0)
    return isAnswer
      ? point([...new Set(requests.flatMap(({ words }) => kin(namedKey(words))))], ANSWERS)
      : point(requests, FIXED);
  const marked = kin(`marked ${call.method}`);
  return marked.length > 0 ? point(marked, MARKED) : point(kin(namedKey(wordsOf(call.method))), NAMED);
}

/** The entries by the method that they name in a keyword such as `x-method`, or are named after as `LoadSessionRequest` is. */
function kinship({ entries }: Catalogue): Map<string, Entry[]> {
  const found = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { shape, words, direction } = entry;
    const keys = Object.entries(isObject(shape.raw) ? shape.raw : {}).flatMap(([keyword, value]) =>
      /method/i.test(keyword) && typeof value === 'string' ? `marked ${value}` : [],
    );
    const stem = words.filter((word) => word !== 'param' && word !== 'notification');
    if (direction || stem.length < words.length) keys.push(namedKey(stem));
    for (const key of keys) remember(found, key, () => []).push(entry);
  }
  return found;
}

function namedKey(words: string[]): string {
  return `named ${words.toSorted().join(' ')}`;
}

function hasTextForCode({ outline }: Reading): boolean {
  const codes = outline.forms.flatMap((form) => form.field('code')?.forms ?? []);
  return codes.length > 0 && codes.every(({ types }) => types?.join() === 'string');
}
