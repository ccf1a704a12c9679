import { convert, FORMS } from '../../formats/messages/keyless/convert';
import { PLAIN_LAYOUT } from '../../formats/messages/keyless/write';
import { createWorkspace } from '../../specimen';
import { printableJson } from '../../text/escape';
import { listOf, quote } from '../../text/wording';
import { EXIT, parseOptions, UsageError, type Command, type ExitCode, type Terminal } from '../command';
import { MessageInput } from '../read-message';

export const command: Command = {
  help: `specimen convert FILE|- --to keyless|keyed|minified [--line N]

Prints a UAI-1 or IOTA-1 message in another form. A conversion that would lose something is refused.

  --to keyless    arrays in the order of the field registry, on one line
  --to keyed      objects, indented
  --to minified   objects, on one line
  --line N        in a Markdown page with several messages, the one at this line

Exit 0: converted. 1: refused, or no message could be read. 2: wrong usage, or a path that does not exist.`,
  run,
};

async function run(args: string[], terminal: Terminal): Promise<ExitCode> {
  const { values, positionals } = parseOptions(args, { to: { type: 'string' }, line: { type: 'string' } });
  const form = FORMS.find((each) => each === values.to);
  if (!form) throw new UsageError(`--to must be ${listOf(FORMS, 'or')}${values.to ? `, not ${quote(values.to)}` : ''}`);
  const input = new MessageInput(terminal, positionals, values.line);
  const message = await input.read(createWorkspace(terminal.host, { workingFolder: terminal.workingFolder }));
  if (!message) return EXIT.errors;
  const result = convert(message, form, form === 'keyed' ? PLAIN_LAYOUT : undefined);
  if (typeof result !== 'string') {
    input.reportAt(message.site.document, { ...result, message: `not converted: ${result.message}` });
    return EXIT.errors;
  }
  terminal.print(`${printableJson(result)}\n`);
  return EXIT.ok;
}
