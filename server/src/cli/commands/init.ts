import { relative } from '../../base/paths';
import { initProject } from '../../node/init-project';
import { createWorkspace } from '../../specimen';
import { printable } from '../../text/escape';
import { EXIT, parseOptions, UsageError, type Command } from '../command';
import { surveyFor } from '../first-run';

export const command: Command = {
  help: `specimen init

Writes a specimen.json that names the schemas, API documents and pages found by their content, and has unannotated blocks
checked against the schemas inferred for them. It never overwrites one.

Exit 0: written. 2: there is one already, or no schema was found; nothing is written.`,

  run(args, terminal) {
    const { host, workingFolder } = terminal;
    if (parseOptions(args, {}).positionals.length > 0)
      throw new UsageError('init takes no path; run it in the folder to set up');
    const path = initProject(createWorkspace(host, { workingFolder }), workingFolder, () => surveyFor(terminal));
    terminal.print(`Created ${printable(relative(workingFolder, path))}. Next, run "specimen check".\n`);
    return EXIT.ok;
  },
};
