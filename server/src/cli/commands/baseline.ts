import { relative } from '../../base/paths';
import { createFiles } from '../../node/create-files';
import { runCheck } from '../../node/run/check-run';
import { pathsToCheck } from '../../node/run/coverage';
import { baselineText } from '../../node/write-baseline';
import { rewriteFile } from '../../node/write-file';
import { createWorkspace } from '../../specimen';
import { printable } from '../../text/escape';
import { count } from '../../text/wording';
import { baselineAt, startRecording } from '../../workspace/baseline/file';
import { clockOption, EXIT, parseOptions, UsageError, type Command } from '../command';

export const command: Command = {
  help: `specimen baseline [--now ISO|off]

Checks the whole project, and writes specimen-baseline.json beside specimen.json. The errors and warnings that it lists
fail no later check, and the blocks that it lists as read must stay read. Run it again to drop what has been mended.

Exit 0: written. 2: bad configuration, or nothing to check; nothing is written.`,

  async run(args, terminal) {
    const { values, positionals } = parseOptions(args, { now: { type: 'string' } });
    if (positionals.length > 0) throw new UsageError('baseline takes no path; it records the whole project');
    const options = { workingFolder: terminal.workingFolder, now: clockOption(values.now) };
    const root =
      createWorkspace(terminal.host, options).projects.at(options.workingFolder)?.root ?? options.workingFolder;
    const workspace = createWorkspace(terminal.host, { ...options, workingFolder: root });
    const earlier = baselineAt(workspace, root);
    const baseline = startRecording(workspace, root);
    const name = relative(terminal.workingFolder, baseline.path);
    if (earlier?.path === baseline.path && earlier.isFromLaterRelease)
      throw new UsageError(`${name} was written by a later release, and is left as it is`);

    const scope = { workingFolder: root, roots: [], named: [] };
    const results = await runCheck(workspace, scope, pathsToCheck(workspace, scope), terminal.progress);
    terminal.progress?.();
    const obstacle = results.entries.find(({ code }) => code === 'config/invalid' || code === 'input/nothing-checked');
    if (obstacle) {
      const advice = workspace.projects.at(root) ? '' : '; run "specimen init" first';
      throw new UsageError(`no baseline is written: ${obstacle.message}${advice}`);
    }

    const { text, findings, blocks } = baselineText(baseline, results);
    const { path } = baseline;
    const hasCrlf = workspace.files.document(path)?.text.includes('\r\n');
    if (workspace.files.isFile(path))
      await rewriteFile(path, Buffer.from(hasCrlf ? text.replaceAll('\n', '\r\n') : text));
    else createFiles([{ path, text }]);
    terminal.print(
      `Wrote ${printable(name)}: ${count(findings, 'finding')} accepted, ${count(blocks, 'block')} read. Commit it.\n`,
    );
    return EXIT.ok;
  },
};
