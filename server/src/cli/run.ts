import { version } from '../../../package.json';
import { messageOf } from '../base/errors';
import { closest } from '../text/near-miss';
import { didYouMean, quote } from '../text/wording';
import { EXIT, UsageError, type Command, type ExitCode, type Terminal } from './command';

const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ command: Command }>]>([
  ['check', ['check examples, schemas, messages, manifests and memory packages', () => import('./commands/check')]],
  ['init', ['write a specimen.json for the schemas and pages that are found', () => import('./commands/init')]],
  ['annotate', ['pin the schema inferred for each block as an annotation', () => import('./commands/annotate')]],
  ['explain', ['say why a block is read by its schema, or by none', () => import('./commands/explain')]],
  ['baseline', ["accept today's findings, so that only new ones fail", () => import('./commands/baseline')]],
  ['vendor', ['download schemas that live at a web address, to commit', () => import('./commands/vendor')]],
  [
    'convert',
    ['convert a UAI-1 or IOTA-1 message to its keyless, keyed or minified form', () => import('./commands/convert')],
  ],
  [
    'evidence',
    ["export a message's check as a uai.conformance.result.v1 message", () => import('./commands/evidence')],
  ],
  ['sign', ['sign a Universal Manifest', () => import('./commands/sign')]],
  ['resolve', ['fetch a Universal Manifest from a resolver, and verify it', () => import('./commands/resolve')]],
  ['plan', ['start an LLM Wiki memory plan', () => import('./commands/plan')]],
  ['lsp', ['run the language server', () => import('./commands/lsp')]],
]);

const HELP = `Usage: specimen COMMAND [options]

${Array.from(COMMANDS, ([name, [summary]]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

"specimen COMMAND --help" gives a command's options.
`;

export async function run([name = '', ...args]: string[], terminal: Terminal): Promise<ExitCode> {
  const isHelp = (word: string): boolean => word === '--help' || word === '-h';
  if (name === '') {
    terminal.warn(...HELP.trimEnd().split('\n'));
    return EXIT.usage;
  }
  if (isHelp(name) || name === 'help' || name === '--version') {
    terminal.print(name === '--version' ? `${version}\n` : HELP);
    return EXIT.ok;
  }
  try {
    const load = COMMANDS.get(name)?.[1];
    if (!load)
      throw new UsageError(
        `${quote(name)} is not a command${didYouMean(closest(name, COMMANDS.keys())) || '; try --help'}`,
      );
    const { command } = await load();
    if (!args.some(isHelp)) return await command.run(args, terminal);
    terminal.print(`Usage: ${command.help.trim()}\n`);
    return EXIT.ok;
  } catch (error) {
    terminal.warn(`specimen: ${messageOf(error)}`);
    return EXIT.usage;
  }
}
