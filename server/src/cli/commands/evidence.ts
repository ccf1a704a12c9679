import { evidenceFor } from '../../formats/messages/uai/evidence';
import { createWorkspace } from '../../specimen';
import { clockOption, EXIT, parseOptions, type Command, type ExitCode, type Terminal } from '../command';
import { MessageInput } from '../read-message';

export const command: Command = {
  help: `specimen evidence FILE|- [--line N] [--now ISO|off]

Checks a UAI-1 or IOTA-1 message, and prints the result as a uai.conformance.result.v1 message.
It is local evidence, not UAIX certification.

  --line N        in a Markdown page with several messages, the one at this line
  --now ISO|off   the time to check expiry against

Exit 0: no errors. 1: the result is "fail", or no message could be read. 2: wrong usage, or a path that does not exist.`,
  run,
};

async function run(args: string[], terminal: Terminal): Promise<ExitCode> {
  const { values, positionals } = parseOptions(args, { line: { type: 'string' }, now: { type: 'string' } });
  const { host, workingFolder } = terminal;
  const workspace = createWorkspace(host, { workingFolder, now: clockOption(values.now) });
  const message = await new MessageInput(terminal, positionals, values.line).read(workspace);
  if (!message) return EXIT.errors;
  const { status, text } = await evidenceFor(message);
  terminal.print(text);
  return status === 'fail' ? EXIT.errors : EXIT.ok;
}
