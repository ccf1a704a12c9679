import { notationOf } from '../../../notation/notations';
import { count, quote } from '../../../text/wording';
import type { Habits, Shown } from '../habits';
import type { Reading } from '../readings';
import type { Scene } from '../scene';
import { hasOtherLabel } from './naming';
import type { Row, Rows } from './row';

type Test = (shown: Shown, reading: Reading, scene: Scene) => boolean;

const showsFile: Test = ({ place }, { entry }) => place?.entry.name === entry.name;
const showsPlace: Test = ({ place }, { outline, entry, target }) =>
  place?.outline === outline && (place.entry === entry || place.entry.name === entry.name || target.length === 0);
const showsEntry: Test = ({ place }, { entry }) => place?.entry === entry;

/** A row that counts by the share of some other blocks that pass a test. One block alone is half a habit. */
function shareRow(row: {
  name: string;
  weight: number;
  among: keyof Habits;
  test: Test;
  reason(blocks: string): string;
}): Row<Reading> {
  const passing = (reading: Reading, scene: Scene): number =>
    isLabelledOtherwise(reading, scene)
      ? 0
      : scene.habits[row.among].filter((shown) => row.test(shown, reading, scene)).length;
  return {
    ...row,
    amount: (reading, scene) => passing(reading, scene) / (1 + scene.habits[row.among].length),
    reason: (reading, scene) =>
      row.reason(`${passing(reading, scene)} of ${count(scene.habits[row.among].length, 'other block')}`),
  };
}

export const HABIT: Rows = {
  habit: [
    shareRow({
      name: 'page shows the file',
      weight: 1.09,
      among: 'page',
      test: showsFile,
      reason: (blocks) => `its file fits ${blocks} on this page`,
    }),
    shareRow({
      name: 'page shows the schema',
      weight: 0.95,
      among: 'page',
      test: showsEntry,
      reason: (blocks) => `it or a part of it fits ${blocks} on this page`,
    }),
    shareRow({
      name: 'folder shows the place',
      weight: 1,
      among: 'folder',
      test: showsPlace,
      reason: (blocks) => `it fits ${blocks} in this folder`,
    }),
    {
      name: 'next block',
      weight: 0.42,
      amount: (reading, scene) =>
        !isLabelledOtherwise(reading, scene) &&
        scene.habits.adjacent.some((shown) => showsPlace(shown, reading, scene)),
      reason: () => 'it fits the block before or after this one',
    },
    {
      name: 'same label',
      weight: 1.64,
      amount: (reading, scene) => hasOtherLabel(reading, scene) && !isLabelledOtherwise(reading, scene),
      reason: (_, { around }) => `its file fits another block that is labelled ${quote(around.label)}`,
    },
  ],
  none: [
    {
      name: 'other notation',
      weight: 2.45,
      amount: (scene) => {
        const matched = othersIn(scene).filter(({ place }) => place);
        const others = matched.filter(({ notation }) => notation !== notationOf(scene.root).name);
        return (others.length / (2 + matched.length)) ** 2;
      },
      reason: ({ root }) => `the examples around it are seldom in ${notationOf(root).name}`,
    },
    {
      name: 'page shows nothing',
      weight: 2.73,
      amount: ({ habits }) => shareUnmatched(habits.page),
      reason: ({ habits }) => `no schema fits ${unmatchedOf(habits.page)} on this page`,
    },
    {
      name: 'folder shows nothing',
      weight: 2.05,
      amount: ({ habits }) => shareUnmatched(habits.folder),
      reason: ({ habits }) => `no schema fits ${unmatchedOf(habits.folder)} in this folder`,
    },
  ],
};

/** What the page usually shows says nothing of a block that is labelled as a file which the schema is not known for. */
function isLabelledOtherwise(reading: Reading, scene: Scene): boolean {
  const hasSameLabel = (shown: Shown): boolean =>
    shown.label === scene.around.label && showsFile(shown, reading, scene);
  return hasOtherLabel(reading, scene) && !othersIn(scene).some(hasSameLabel);
}

function othersIn({ habits }: Scene): Shown[] {
  return [...habits.page, ...habits.folder];
}

/** Squared, since a few blocks about other things are usual anywhere. */
function shareUnmatched(all: Shown[]): number {
  return (all.filter(({ place }) => !place).length / (1 + all.length)) ** 2;
}

function unmatchedOf(all: Shown[]): string {
  return `${all.filter(({ place }) => !place).length} of ${count(all.length, 'other block')}`;
}
