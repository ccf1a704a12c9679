import { runCheck } from '../../node/run/check-run';
import { pathsToCheck } from '../../node/run/coverage';
import { Results } from '../../node/run/results';
import { tuneForOneRun } from '../../node/v8-flags';
import { createWorkspace } from '../../specimen';
import { listOf, quote } from '../../text/wording';
import {
  clockOption,
  existingPath,
  EXIT,
  parseOptions,
  UsageError,
  type Command,
  type ExitCode,
  type Terminal,
} from '../command';
import { formatJson } from '../report/json';
import { formatText, type TextStyle } from '../report/text';

const OPTIONS = {
  'schema-base': { type: 'string' },
  scaffolds: { type: 'string' },
  docs: { type: 'string' },
  file: { type: 'string', multiple: true },
  audit: { type: 'boolean' },
  infer: { type: 'boolean' },
  format: { type: 'string', default: 'text' },
  strict: { type: 'boolean' },
  fix: { type: 'boolean' },
  unfold: { type: 'boolean' },
  'show-baseline': { type: 'boolean' },
  'show-skipped': { type: 'boolean' },
  'require-signature': { type: 'boolean' },
  now: { type: 'string' },
} as const;

const FORMATTERS = new Map<string, (results: Results, style: TextStyle) => string | Promise<string>>([
  ['text', formatText],
  ['json', (results) => formatJson(results)],
  ['sarif', async (results) => (await import('../report/sarif')).formatSarif(results)],
  ['github', async (results) => (await import('../report/github')).formatGithub(results)],
]);

export const command: Command = {
  help: `specimen check [paths...] [options]

With no paths, checks the project's docs and schemas, and all that it recognises under the working folder.

  --schema-base DIR   where schema=PATH is looked up
  --scaffolds DIR     where scaffolds are
  --docs DIR          check these pages only, and demand annotations in them
  --file F...         the same as naming the paths
  --infer             check unannotated blocks against the schemas that they match; needs no specimen.json
  --audit             list annotations, skips, and what no example shows; exit 1 only for a missing annotation
  --format FORMAT     text (the default), json, sarif or github
  --strict            exit 1 on warnings too
  --fix               first apply the fixes that involve no guess
  --unfold            in text, print every place of a cause that has many
  --show-baseline     also list the findings that specimen-baseline.json accepts
  --show-skipped      also list the examples that were not checked, each with its reason
  --require-signature fail a manifest that is unsigned, or whose signature was not verified
  --now ISO|off       the time to check expiry against

Exit 0: no errors. 1: errors. 2: wrong usage, bad configuration, a path that does not exist, or no room to write.`,
  run: check,
};

async function check(args: string[], terminal: Terminal): Promise<ExitCode> {
  tuneForOneRun();
  const { values, positionals } = parseOptions(args, OPTIONS);
  const formatter = FORMATTERS.get(values.format);
  if (!formatter)
    throw new UsageError(`--format must be ${listOf([...FORMATTERS.keys()], 'or')}, not ${quote(values.format)}`);
  const folder = (given: string | undefined): string | undefined =>
    given === undefined ? given : existingPath(terminal, given, 'folder');
  const { workingFolder } = terminal;
  const docs = folder(values.docs);
  const options = {
    workingFolder,
    docs,
    schemaBase: folder(values['schema-base']),
    scaffolds: folder(values.scaffolds),
    now: clockOption(values.now),
    requireSignature: values['require-signature'],
    showSkipped: values['show-skipped'],
  };
  const workspace = createWorkspace(
    terminal.host,
    values.infer ? (await import('../first-run')).inferring(terminal, options) : options,
  );
  const named = [...(values.file ?? []), ...positionals].map((given) => existingPath(terminal, given));
  const scope = { workingFolder, named, roots: named.length > 0 ? named : docs ? [docs] : [] };
  const paths = pathsToCheck(workspace, scope);
  const allFixed = !values.fix || (await (await import('../fix-files')).fixFiles(workspace, paths, terminal));
  const results = await runCheck(workspace, scope, paths, terminal.progress);
  terminal.progress?.();
  if (values['show-baseline']) results.showAccepted();
  const style = { colour: terminal.colour, unfold: values.unfold };

  const faults = results.entries.filter(({ code, severity }) => code === 'config/invalid' && severity === 'error');
  let hasErrors = results.count('error') > 0 || (values.strict === true && results.count('warning') > 0) || !allFixed;
  if (values.audit) {
    const { auditOf, formatAudit } = await import('../report/audit');
    const audit = await auditOf(results);
    hasErrors = audit.unannotated.length > 0;
    for (const { location, message } of faults) terminal.warn(`${location.file}:${location.line}: ${message}`);
    terminal.print(
      values.format === 'text'
        ? formatAudit(audit)
        : values.format === 'json'
          ? formatJson(results, { audit })
          : await formatter(results, style),
    );
  } else terminal.print(await formatter(results, style));
  return faults.length > 0 ? EXIT.usage : hasErrors ? EXIT.errors : EXIT.ok;
}
