import { relative } from '../../base/paths';
import { draftPlan } from '../../formats/memory/wiki/start-plan';
import { createFiles } from '../../node/create-files';
import { createWorkspace } from '../../specimen';
import { printable } from '../../text/escape';
import { existingPath, EXIT, parseOptions, UsageError, type Command } from '../command';

const OPTIONS = {
  steward: { type: 'string' },
  wiki: { type: 'string' },
  index: { type: 'string' },
  log: { type: 'string' },
  raw: { type: 'string' },
} as const;

export const command: Command = {
  help: `specimen plan [PROJECT] --steward NAME [--wiki DIR] [--index FILE] [--log FILE] [--raw DIR]

Writes .uai/LLM_WIKI_MEMORY_PLAN.md in the project (by default, the working folder) and, for a new wiki, the starter
layout. It never overwrites a file. Paths are relative to the project.

  --steward NAME   who reviews the wiki and approves promotions
  --wiki DIR       the wiki's root; by default, wiki
  --index FILE     its index; by default, the one that it has, or index.md
  --log FILE       its log; by default, the one that it has, or log.md
  --raw DIR        the folder of raw sources; by default, raw

Exit 0: written. 2: wrong usage, or there is a plan already; nothing is written.`,

  async run(args, terminal) {
    const { values, positionals } = parseOptions(args, OPTIONS);
    const { host, workingFolder } = terminal;
    if (positionals.length > 1) throw new UsageError('plan takes one project folder; put a name with spaces in quotes');
    if (values.steward === undefined) throw new UsageError('plan needs --steward NAME: who reviews the wiki');
    const project = existingPath(terminal, positionals[0] ?? '.', 'folder');
    const files = await draftPlan(createWorkspace(host, { workingFolder }), project, {
      ...values,
      steward: values.steward,
    });
    createFiles(files);
    for (const { path } of files) terminal.print(`Created ${printable(relative(workingFolder, path))}\n`);
    return EXIT.ok;
  },
};
