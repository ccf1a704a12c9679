import { count } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import { annotationOf } from '../annotation';
import { choose, type Candidate } from './choice';
import { evidenceFor, type Evidence } from './evidence/table';
import { nameOf, sceneOf, valuesToGuess } from './infer';
import type { Scene } from './scene';

const MOST_RIVALS = 2;
/** Of the ways to read a block, many are the same schema over again. */
const MOST_COMPARED = 12;
/** Evidence of less weight is summed up in one line. */
const LEAST_LISTED = 0.25;

/** Why a block is read by its schema, or by none, in plain lines. The first is the answer. */
export async function explainBlock(site: JsonSite): Promise<string[]> {
  const annotation = annotationOf(site);
  if (annotation) {
    const says = annotation.written
      .map(({ name, value }) => (value === undefined ? name : `${name}=${value}`))
      .join(' ');
    return [`Nothing is inferred, as ${annotation.declared ? 'a rule' : 'its annotation'} says: ${says}`];
  }
  if (!site.project?.schemas) return ['No schema, as the project has none'];
  if (site.parsed.limit) return [`No schema, as ${site.parsed.limit.message}`];
  const values = valuesToGuess(site);
  const parts: string[][] = [];
  for (const value of values) {
    const scene = await sceneOf(value);
    if (!scene) continue;
    const [answer = '', ...rest] = explain(scene);
    const line = value.document.positionAt(value.root.start).line + 1;
    parts.push([values.length > 1 ? `Line ${line}: ${answer}` : answer, ...rest]);
  }
  return parts.length > 0
    ? parts.flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines))
    : ['No schema, as the block holds no data'];
}

function explain(scene: Scene): string[] {
  if (scene.isBlank) return ['No schema, as the block shows no field'];
  const [best, ...others] = distinct(choose(scene, MOST_COMPARED));
  if (!best) return ['No schema, as none here has any of its keys'];
  const none = evidenceFor(undefined, scene);
  const sectionOf = (role: string, { trial }: Candidate): string[] =>
    section(`${role}: ${trial.attributes}`, evidenceFor(trial, scene));
  const { name, def, title } = best.trial.reading.entry;
  const called = nameOf({ schema: name, def, title });
  const margin = Math.abs(best.lead).toFixed(1);
  const rivals = others.slice(0, MOST_RIVALS).flatMap((rival) => sectionOf('Rival', rival));
  return best.lead > 0
    ? [
        `Read as ${called}, which leads "no schema" by ${margin}`,
        ...sectionOf('Chosen', best),
        ...rivals,
        ...section('Rival: no schema', none),
      ]
    : [
        `No schema: the nearest, ${called}, is behind by ${margin}`,
        ...section('Chosen: no schema', none),
        ...sectionOf('Rival', best),
        ...rivals,
      ];
}

function distinct(candidates: Candidate[]): Candidate[] {
  return candidates.filter(
    ({ trial }, i) => candidates.findIndex((other) => other.trial.reading.entry === trial.reading.entry) === i,
  );
}

function section(title: string, evidence: Evidence[]): string[] {
  const worthOf = ({ weight, amount }: Evidence): number => weight * amount;
  const sumOf = (some: Evidence[]): number => some.reduce((sum, each) => sum + worthOf(each), 0);
  const lineOf = (worth: number, reason: string): string =>
    `  ${`${worth < 0 ? '' : '+'}${worth.toFixed(1)}`.padStart(5)}  ${reason}`;
  const listed = evidence
    .filter((each) => Math.abs(worthOf(each)) >= LEAST_LISTED)
    .sort((a, b) => worthOf(b) - worthOf(a));
  const rest = evidence.filter((each) => !listed.includes(each));
  return [
    '',
    `${title} (${sumOf(evidence).toFixed(1)})`,
    ...listed.map((each) => lineOf(worthOf(each), each.reason())),
    ...(rest.length > 0 ? [lineOf(sumOf(rest), count(rest.length, 'lesser reason'))] : []),
  ];
}
