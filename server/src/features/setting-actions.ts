import type { Diagnostic } from '../base/finding';
import { insertMembers, replaceValue, writerOf } from '../notation/edit';
import { parseFile } from '../notation/parse-file';
import { nodeAt, type ArrayNode, type ObjectNode } from '../notation/tree';
import type { JsonValue } from '../notation/value';
import type { Document } from '../text/document';
import { insert, type TextEdit } from '../text/span';
import { quote } from '../text/wording';
import { CONFIG_FILE } from '../workspace/config';
import type { Action } from '../workspace/feature-types';
import type { FileSite } from '../workspace/format';

/** A fault in the configuration is to be mended, and a failure of Specimen's reported. */
const NEVER_OFFERED = /^(config\/|input\/internal$)/;

/** Offers to settle findings in the project's `specimen.json`. Neither kind is ever the preferred fix. */
export function settingActions(
  { workspace, project }: FileSite,
  diagnostics: Diagnostic[],
): { allowing: Action[]; lowering: Action[] } {
  const config = project?.configFile && workspace.files.document(project.configFile.path);
  const parsed = config && parseFile(config);
  const root = parsed?.errors.length === 0 ? parsed.root : undefined;
  if (!config || root?.kind !== 'object') return { allowing: [], lowering: [] };
  const offer = (resolves: Diagnostic, title: string, edits: TextEdit[]): Action[] =>
    edits.length > 0
      ? [{ title: `${title} in ${CONFIG_FILE}`, kind: 'quickfix', path: config.path, edits, resolves }]
      : [];
  const open = diagnostics.filter(({ code, confidential }) => !NEVER_OFFERED.test(code) && !confidential);
  return {
    allowing: open.flatMap((diagnostic) => {
      const name = diagnostic.code === 'example/unknown-field' ? diagnostic.subject?.path.at(-1) : undefined;
      return typeof name === 'string' && name !== ''
        ? offer(diagnostic, `Allow the field ${quote(name)}`, allowField(config, root, name))
        : [];
    }),
    lowering: open.flatMap((diagnostic) => {
      const { code, severity } = diagnostic;
      return severity === 'error'
        ? offer(diagnostic, `Make ${code} a warning`, setRule(config, root, code, 'warning'))
        : offer(diagnostic, `Turn off ${code}`, setRule(config, root, code, 'off'));
    }),
  };
}

function setRule(config: Document, root: ObjectNode, code: string, severity: string): TextEdit[] {
  const rules = nodeAt(root, 'rules');
  const setting = nodeAt(rules, code);
  if (setting) return [replaceValue(config, setting, severity)];
  if (!rules) return addMember(config, root, 'rules', { [code]: severity });
  return rules.kind === 'object' ? addMember(config, rules, code, severity) : [];
}

function allowField(config: Document, root: ObjectNode, name: string): TextEdit[] {
  const glob = name.replace(/[\\*?[\]{}()|"]/g, '\\$&');
  const list = nodeAt(root, 'allowedFields');
  if (!list) return addMember(config, root, 'allowedFields', [glob]);
  return list.kind === 'array' ? [append(config, list, glob)] : [];
}

function addMember(config: Document, object: ObjectNode, name: string, value: JsonValue): TextEdit[] {
  return insertMembers(config, object, [[name, writerOf(config, object, value)]]);
}

function append(config: Document, list: ArrayNode, item: string): TextEdit {
  const last = list.items.at(-1);
  if (!last) return replaceValue(config, list, [item]);
  const isOnOwnLine = config.lineAt(last.start).start > list.start;
  const gap = isOnOwnLine ? config.eol + config.prefixAt(last.start) : ' ';
  return insert(last.end, `,${gap}${writerOf(config, last, item)(undefined)}`);
}
