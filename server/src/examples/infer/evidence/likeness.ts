import type { Mark, Sign } from '../fit';
import type { Pairing } from '../readings';
import type { Scene } from '../scene';
import commonNames from './common-names.json';
import { listed, several, type Row, type Rows } from './row';

/** Two words in one name, as in `peak_heat`, are seldom shared by chance. */
const COMPOUND = /[a-z\d][A-Z]|[a-z\d][-_.][a-z]/;

/** The keys that the examples of many unrelated projects have, as counted when the weights are fitted. */
const COMMON = new Set(commonNames);

type Where = (mark: Mark) => boolean;

const atTop: Where = ({ isNested }) => !isNested;
const nested: Where = ({ isNested }) => isNested;

/** Whether a mark is that of a key which the schema knows, as written or all but surely meant. */
export function isTelling({ sign }: Mark): boolean {
  return sign === 'declared' || sign === 'constant' || sign === 'misspelt';
}

/** A row about the keys that have one sign, which counts by how many they are. */
function signRow({
  sign,
  where,
  reason,
  ...row
}: {
  name: string;
  weight: number;
  sign: Sign;
  where?: Where;
  reason: (keys: string) => string;
}): Row<Pairing> {
  const holds: Where = (mark) => mark.sign === sign && (where?.(mark) ?? true);
  return {
    ...row,
    amount: ({ marks }) => {
      let held = 0;
      for (const mark of marks) if (mark.sign === sign && holds(mark)) held++;
      return held && several(held);
    },
    reason: ({ marks }) => reason(listed(marks.filter(holds).map(({ name }) => name))),
  };
}

export const LIKENESS: Rows = {
  likeness: [
    signRow({
      name: 'declared',
      weight: 0.22,
      sign: 'declared',
      where: atTop,
      reason: (keys) => `it declares ${keys}`,
    }),
    signRow({
      name: 'declared within',
      weight: 0.38,
      sign: 'declared',
      where: nested,
      reason: (keys) => `further in, it declares ${keys}`,
    }),
    signRow({
      name: 'compound',
      weight: 0.72,
      sign: 'declared',
      where: ({ name }) => COMPOUND.test(name),
      reason: (keys) => `few schemas would have ${keys} by chance`,
    }),
    signRow({
      name: 'uncommon',
      weight: 1.21,
      sign: 'declared',
      where: ({ name }) => !COMMON.has(name),
      reason: (keys) => `most projects have no ${keys}`,
    }),
    signRow({
      name: 'misspelt',
      weight: 0.67,
      sign: 'misspelt',
      reason: (keys) => `it declares something very like ${keys}`,
    }),
    signRow({
      name: 'constant',
      weight: 2.11,
      sign: 'constant',
      reason: (keys) => `it fixes the value of ${keys} as the block has it`,
    }),
    signRow({
      name: 'near constant',
      weight: 1.78,
      sign: 'nearConstant',
      reason: (keys) => `it fixes the value of ${keys} nearly as the block has it`,
    }),
    signRow({ name: 'choice', weight: 0.84, sign: 'choice', reason: (keys) => `it lists the value of ${keys}` }),
    signRow({
      name: 'familiar',
      weight: 1.4,
      sign: 'familiar',
      reason: (keys) => `its patterns or examples have the value of ${keys}`,
    }),
    signRow({
      name: 'stray',
      weight: -1.96,
      sign: 'stray',
      where: atTop,
      reason: (keys) => `it does not declare ${keys}`,
    }),
    signRow({
      name: 'stray within',
      weight: -2.15,
      sign: 'stray',
      where: nested,
      reason: (keys) => `further in, it does not declare ${keys}`,
    }),
    signRow({
      name: 'extra',
      weight: -0.81,
      sign: 'extra',
      where: atTop,
      reason: (keys) => `it only has room for ${keys}`,
    }),
    signRow({
      name: 'mapped',
      weight: -1.53,
      sign: 'mapped',
      where: atTop,
      reason: (keys) => `it would take other keys as well as ${keys}`,
    }),
    signRow({
      name: 'other constant',
      weight: -1.08,
      sign: 'otherConstant',
      reason: (keys) => `it fixes another value for ${keys}`,
    }),
    signRow({
      name: 'other kind',
      weight: -2.6,
      sign: 'otherKind',
      where: atTop,
      reason: (keys) => `it has another kind of value at ${keys}`,
    }),
    signRow({
      name: 'other kind within',
      weight: -0.84,
      sign: 'otherKind',
      where: nested,
      reason: (keys) => `further in, it has another kind of value at ${keys}`,
    }),
    {
      name: 'share declared',
      weight: 1.67,
      amount: (pairing) => shareDeclared(pairing),
      reason: (pairing) => `it knows ${percent(shareDeclared(pairing))} of the outermost keys`,
    },
    {
      name: 'share unread',
      weight: -1.22,
      amount: (pairing, scene) => unreadBy(pairing, scene).length / Math.max(1, scene.keys.length),
      reason: (pairing, scene) => `it says nothing of ${listed(unreadBy(pairing, scene))}`,
    },
    {
      name: 'alternatives',
      weight: -1.27,
      amount: ({ outline }) => Math.log2(outline.forms.length) / 2,
      reason: ({ outline }) => `it is a choice of ${outline.forms.length} shapes`,
    },
  ],
};

function shareDeclared({ marks }: Pairing): number {
  let [known, unknown] = [0, 0];
  for (const mark of marks.filter(atTop)) {
    if (mark.sign === 'declared' || mark.sign === 'misspelt' || mark.sign === 'near') known++;
    else if (mark.sign === 'stray' || mark.sign === 'extra') unknown++;
  }
  return known / Math.max(1, known + unknown);
}

/** The keys that lie outside the part, or within a value that may be anything. */
function unreadBy({ marks, extract }: Pairing, { keys }: Scene): string[] {
  const read = new Set([...marks.map(({ name }) => name), ...extract]);
  return keys.filter((key) => !read.has(key));
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
