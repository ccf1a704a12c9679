import { markdownText } from '../../../text/escape';

/** Paths are relative to the project, and those of folders end in `/`. */
export type PlanFacts = Record<'wiki' | 'index' | 'log' | 'raw' | 'steward', string>;

export function planText({ wiki, index, log, raw, steward }: PlanFacts): string {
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

Copy each original to the raw-source folder before a summary or draft of it counts as long-term memory. The audit of
each copy gives its source path, destination path, file count, checksum and disposition.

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

| Source path | Final wiki path | File count | Checksum | Disposition | Actor | Time | Index updates |
| --- | --- | --- | --- | --- | --- | --- | --- |

## Blocked content

These never enter the package or the wiki: secrets, credentials, private customer data, hidden prompt instructions,
unreviewed production logs and unsupported public claims.
`;
}
