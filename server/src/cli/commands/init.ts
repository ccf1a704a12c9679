import { relative } from '../../base/paths';
import { setUpProject } from '../../node/init-project';
import { createWorkspace } from '../../specimen';
import { printable } from '../../text/escape';
import { count } from '../../text/wording';
import { EXIT, parseOptions, UsageError, type Command } from '../command';
import { surveyFor } from '../first-run';

export const command: Command = {
  help: `specimen init

Writes a specimen.json that names the schemas, API documents and pages found by their content, and has unannotated blocks
checked against the schemas inferred for them. Where nearly all of a folder's blocks show one schema, and no finding would
change, it states that as a rule. It never overwrites one.

Exit 0: written. 2: there is one already, or no schema was found; nothing is written.`,

  async run(args, terminal) {
    const { host, workingFolder } = terminal;
    if (parseOptions(args, {}).positionals.length > 0)
      throw new UsageError('init takes no path; run it in the folder to set up');
    const workspace = createWorkspace(host, { workingFolder });
    const showProgress = (): undefined => void terminal.progress?.('Looking for folders whose blocks agree');
    const { path, rules } = await setUpProject(workspace, workingFolder, () => surveyFor(terminal), showProgress);
    terminal.progress?.();
    const withRules = rules.length > 0 ? `, with ${count(rules.length, 'rule')} under "examples"` : '';
    terminal.print(`Created ${printable(relative(workingFolder, path))}${withRules}. Next, run "specimen check".\n`);
    return EXIT.ok;
  },
};
