import { DEFAULT_VIEW } from '../../../schema/visibility';
import { count, quote } from '../../../text/wording';
import { versionIn } from '../marks';
import type { Scene } from '../scene';
import { isCalled, type Trial } from '../trial';
import { shareSaid, wordsOf } from '../words';
import { areAtOdds, isOpposite } from './naming';
import { listed, SETTLES, several, type Rows } from './row';

export const TRIAL: Rows = {
  trial: [
    {
      name: 'lacks',
      weight: -1.81,
      amount: ({ missingAtTop }) => several(missingAtTop),
      reason: ({ missingAtTop }) => `the block lacks ${count(missingAtTop, 'field')} that it requires`,
    },
    {
      name: 'lacks within',
      weight: -1.49,
      amount: ({ missingWithin }) => several(missingWithin),
      reason: ({ missingWithin }) => `further in, the block lacks ${count(missingWithin, 'required field')}`,
    },
    {
      name: 'only a path',
      weight: -1.41,
      amount: ({ path }) => several(path.length),
      reason: ({ path }) => `the block would show nothing but its ${listed(path)}`,
    },
    {
      name: 'omitted',
      weight: -1.65,
      amount: ({ omitted }) => several(omitted.length),
      reason: ({ omitted, view }) => `its ${view.direction} leaves out ${listed(omitted)}`,
    },
    {
      name: 'let through',
      weight: -0.93,
      amount: ({ letThrough }) => letThrough.length > 0,
      reason: ({ letThrough }) =>
        `it would pass the block by a looser alternative, without checking ${listed(letThrough)}`,
    },
    {
      name: 'other view',
      weight: -1.49,
      amount: ({ view, isOneOfViews }, { around }) =>
        isOneOfViews && isOpposite(view.direction, around.direction ?? around.hintedDirection),
      reason: ({ view }) => `the block is not a ${view.direction}`,
    },
    {
      name: 'unnamed view',
      weight: -1.08,
      amount: (trial, scene) =>
        !isUsual(trial) &&
        !isCalled(trial.view.op, scene) &&
        1 - shareSaid(wordsOf(trial.view.op), scene.said('any')) / 2,
      reason: ({ view }) => `no request names the ${quote(view.op)} ${view.direction}`,
    },
    {
      name: 'fails another version',
      weight: -SETTLES,
      amount: (trial, scene) => trial.errors > 0 && mayBeOfOtherVersion(trial, scene),
      reason: (_, { around }) =>
        `the block does not pass, and the page is filed under ${around.edition?.version}, which it may not be of`,
    },
  ],
};

function isUsual({ view }: Trial): boolean {
  return view.op === DEFAULT_VIEW.op && view.direction === DEFAULT_VIEW.direction;
}

function mayBeOfOtherVersion({ reading: { entry } }: Trial, { around: { edition }, value, copies }: Scene): boolean {
  if (!edition || copies.has(edition.version)) return false;
  const version = versionIn(entry.shape.file.path.slice(value.project?.root.length));
  return version === undefined ? edition.isSuperseded : areAtOdds(version, edition.version);
}
