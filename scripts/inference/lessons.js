// Turns gathered blocks and their labels into what the weights are fitted to.

/** How much a block counts, beside one that is labelled with its schema. A wrong guess is worse than none. */
const WORTH = { foreign: 1.4, stranger: 0.6, mistaken: 0.4, alone: 0.15 };
/** A repository's blocks are much alike, so beyond so many they count for less. */
const FULL_SHARE = 60;
/** Of the candidates for a block that has no schema, only the likeliest can win. */
const MOST_WRONG = 6;

/**
 * A lesson has the amounts of each candidate less those of "no schema", as [row, amount, ...], and says which candidates
 * are right: none, for a block that has no schema.
 */
export function lessonsFrom({ rows, blocks }, labels) {
  const byPlace = new Map(labels.map((label) => [`${label.repo} ${label.file}:${label.line}`, label]));
  const lessons = blocks.flatMap((block) => {
    const isStranger = block.variant !== 'as written' && block.variant !== 'mistaken';
    const stated = block.stated?.startsWith('schema=') ? { is: 'read', as: block.stated } : undefined;
    const label = isStranger ? { is: 'foreign' } : (stated ?? byPlace.get(`${block.repo} ${block.file}:${block.line}`));
    if (!label || (label.is === 'foreign' && block.variant === 'mistaken')) return [];
    const right = label.is === 'foreign' ? [] : rightOnes(block.candidates, label);
    if (label.is === 'foreign') block.candidates.splice(MOST_WRONG);
    const none = block.none.map((each, i) => (i % 2 ? -each : each));
    const vectorsOf = (isCounted) =>
      block.candidates.map(({ amounts }) =>
        Float32Array.from([...amounts, ...none].filter((_, i, all) => isCounted(rows[all[i - (i % 2)]]))),
      );
    const kind = isStranger ? 'stranger' : block.variant === 'mistaken' ? 'mistaken' : label.is;
    const owner = isStranger ? block.variant : block.repo;
    const lesson = {
      block,
      label,
      kind,
      owner,
      right,
      isForeign: label.is === 'foreign',
      worth: (label.worth ?? 1) * (WORTH[kind] ?? 1),
      vectors: vectorsOf(() => true),
    };
    // The blocks around one are first read with no habits, so the weights must do without them too.
    return [
      lesson,
      { ...lesson, kind: 'alone', worth: lesson.worth * WORTH.alone, vectors: vectorsOf(({ ofHabit }) => !ofHabit) },
    ];
  });
  const sizes = new Map();
  const groupOf = ({ owner, kind, isForeign }) => `${owner} ${kind} ${isForeign}`;
  for (const lesson of lessons) sizes.set(groupOf(lesson), (sizes.get(groupOf(lesson)) ?? 0) + 1);
  for (const lesson of lessons) lesson.worth *= Math.min(1, Math.sqrt(FULL_SHARE / sizes.get(groupOf(lesson))));
  return lessons;
}

/** The indexes of the candidates that a label means. It may name any copy of a schema, and give several readings. */
function rightOnes(candidates, { as, like }) {
  if (like) return candidates.flatMap(({ attributes }, i) => (new RegExp(like).test(attributes) ? i : []));
  const wanted = [as].flat().map(attributesIn);
  const all = candidates.map((candidate, i) => ({ ...candidate, ...attributesIn(candidate.attributes), i }));
  const agree = (one, other, ...names) => names.every((name) => one[name] === other[name]);
  const named = all.filter((each) => wanted.some((one) => agree(one, each, 'file', 'def', 'extract', 'target')));
  const alike = all.filter((each) => named.some(({ same }) => same === each.same));
  const inView = alike.filter((each) => wanted.some((one) => agree(one, each, 'direction', 'op')));
  const fewestErrors = Math.min(...(inView.length > 0 ? inView : alike).map(({ errors }) => errors));
  return alike.filter(({ errors }) => errors <= fewestErrors).map(({ i }) => i);
}

/** To pick out a member and aim at its field is to read the object that holds it. */
function attributesIn(text) {
  const found = Object.fromEntries(
    Array.from(text.matchAll(/(\w+)=(?:"([^"]*)"|(\S+))/g), ([, name, quoted, bare]) => [name, quoted ?? bare]),
  );
  const [extract, target] = [found.extract, found.target ?? found.path].map((path = '$') => path.split('.'));
  while (extract.length > 1 && extract.at(-1) === target.at(-1)) [extract, target].forEach((steps) => steps.pop());
  const { schema, def, op = 'read', direction = 'response' } = found;
  return { file: schema.split('/').at(-1), def, op, direction, extract: extract.join(), target: target.join() };
}
