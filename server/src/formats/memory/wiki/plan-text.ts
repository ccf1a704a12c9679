import { markdownText } from '../../../text/escape';
import { FIELDS } from '../evidence/fields';

/** Paths are relative to the project, and those of folders end in `/`. */
export type PlanFacts = Record<'wiki' | 'index' | 'log' | 'raw' | 'steward', string>;

export function planText({ wiki, index, log, raw, steward }: PlanFacts): string {
  const columns = FIELDS.map((field) => field.charAt(0).toUpperCase() + field.slice(1));
  return `# LLM Wiki memory plan

Steward: ${markdownText(steward)}

## Purpose

The wiki holds this project's deep, unreviewed memory. \`.uai/\` holds the little that is reviewed and current. Where the
two disagree, the reviewed memory wins.

## Wiki map

- Wiki root: \`${wiki}\`
- Wiki index: \`${index}\`
- Wiki log: \`${log}\`
- Raw-source folder: \`${raw}\`
- Entity-page pattern: \`${wiki}entities/<name>.md\`
- Episodic-log pattern: \`${wiki}episodes/<date>-<topic>.md\`

## Source policy

Raw sources are kept as they arrived. Every wiki page cites the sources that it rests on.

## Preservation audit

Before anything is shortened or removed, confirm that the wiki holds it in full.

## Promotion rule

A wiki page is background. A fact moves into reviewed memory only when the steward has approved it.

## Production deployment memory sorting

At each production deployment, sort what was learned: current facts go to reviewed memory, history and reasoning go to
the wiki, and the rest is dropped.

## Update moments

Update the wiki when a source arrives, a decision is taken, work is handed over or a release goes out. Someone asks for
each update: nothing writes to memory or to the wiki on its own.

## Evidence log

One row for each transfer into the wiki. Checksums are SHA-256.

| ${columns.join(' | ')} |
| ${columns.map((column) => '-'.repeat(column.length)).join(' | ')} |

## Blocked content

Secrets, credentials, private keys and personal data never enter the package or the wiki.
`;
}
