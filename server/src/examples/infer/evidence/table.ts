import type { Catalogue } from '../catalogue';
import type { Scene } from '../scene';
import type { Trial } from '../trial';
import { HABIT } from './habit';
import { LIKENESS } from './likeness';
import { NAMING } from './naming';
import { NO_SCHEMA } from './no-schema';
import { OWN_SCHEMA } from './own-schema';
import type { Kind, Row, Rows, Subjects } from './row';
import { TRIAL } from './trial';

type Table = Required<Rows>;

/** A row that holds for a candidate. */
export interface Evidence {
  kind: Kind;
  name: string;
  weight: number;
  amount: number;
  reason: () => string;
}

/** Every row, by kind: the general ones, and those of each protocol. */
export function tableOf({ protocols }: Catalogue): Table {
  const parts = [LIKENESS, NAMING, OWN_SCHEMA, HABIT, TRIAL, NO_SCHEMA, ...protocols.map(({ rows }) => rows)];
  return {
    likeness: parts.flatMap(({ likeness }) => likeness ?? []),
    naming: parts.flatMap(({ naming }) => naming ?? []),
    habit: parts.flatMap(({ habit }) => habit ?? []),
    trial: parts.flatMap(({ trial }) => trial ?? []),
    none: parts.flatMap(({ none }) => none ?? []),
  };
}

/** The sum of the rows of one kind. */
export function weigh<K extends Kind>(kind: K, subject: Subjects[K], scene: Scene): number {
  let score = 0;
  for (const row of rowsOf(kind, scene)) score += row.weight * Number(row.amount(subject, scene));
  return score;
}

/** All that a candidate's score is the sum of. With no trial, the candidate is "no schema". */
export function evidenceFor(trial: Trial | undefined, scene: Scene): Evidence[] {
  const holding = <K extends Kind>(kind: K, subject: Subjects[K]): Evidence[] =>
    rowsOf(kind, scene).flatMap((row) => {
      const amount = Number(row.amount(subject, scene));
      return amount === 0
        ? []
        : { kind, name: row.name, weight: row.weight, amount, reason: () => row.reason(subject, scene) };
    });
  if (!trial) return holding('none', scene);
  const { reading } = trial;
  return [
    ...holding('likeness', reading),
    ...holding('naming', reading),
    ...holding('habit', reading),
    ...holding('trial', trial),
  ];
}

function rowsOf<K extends Kind>(kind: K, { catalogue }: Scene): Row<Subjects[K]>[] {
  return catalogue.derive(tableOf)[kind] as Row<Subjects[K]>[];
}
