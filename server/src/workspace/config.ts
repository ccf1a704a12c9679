import { type Finding, type Remark, type Rules, type Severity } from '../base/finding';
import { dirname, isAbsolute, relative, resolve } from '../base/paths';
import { Spellings } from '../base/spelling';
import { replaceValue } from '../notation/edit';
import { notationOfFile } from '../notation/notations';
import { parseFile } from '../notation/parse-file';
import { headOf, nodeAt, pathOf, type JsonNode, type ObjectNode } from '../notation/tree';
import { valueOf, type JsonValue } from '../notation/value';
import { explain } from '../schema/explain/explain';
import { typeName } from '../schema/explain/label';
import { adviseRename, renameFix } from '../schema/explain/stray-key';
import type { SchemaStore } from '../schema/load/store';
import { Match } from '../schema/match';
import { Document } from '../text/document';
import { closest } from '../text/near-miss';
import { didYouMean, quote } from '../text/wording';
import { parseClock } from './clock';
import type { ExampleRule } from './example-rules';
import type { Files } from './files';

export const CONFIG_FILE = 'specimen.json';
const FOLDERS_ONLY = ['schemaBase', 'scaffolds'];

/** `specimen.json` as written; schemas/specimen.schema.json describes each key. */
export interface Config {
  schemaBase?: string | string[];
  apis?: string | string[];
  scaffolds?: string;
  docs?: string | string[];
  unannotated?: 'require' | 'infer';
  examples?: ExampleRule[];
  exclude?: string[];
  allowedFields?: string[];
  variables?: Record<string, JsonValue>;
  rules?: Record<string, Severity | 'off'>;
  maxSchemaMegabytes?: number;
  now?: string;
  schemaMap?: Record<string, string>;
  memory?: { requiredFiles?: string[] };
}

/** Reads what it can: a faulty setting is reported and left out, and the others hold. */
export function readConfig(
  files: Files,
  path: string,
  bundled: SchemaStore,
  rules: Rules,
): { config: Config; findings: Finding[]; rules: ObjectNode[] } {
  const document = files.read(path);
  if (!(document instanceof Document))
    return { config: {}, rules: [], findings: [faulty({ start: 0, end: 0, message: document.cause })] };
  const { root, errors, limit, sound } = parseFile(document);
  const match = new Match(bundled.installed('specimen.schema'), root);
  const breaches =
    root.kind === 'object'
      ? explain(match, document).map(({ remark }) => remark)
      : [{ ...headOf(root), message: `the configuration must be an object, not ${typeName(root.kind)}` }];
  const findings = [...errors, ...(limit ? [limit] : []), ...(sound ? breaches : [])].map(faulty);
  if (root.kind !== 'object') return { config: {}, rules: [], findings };

  const faultyPaths = match.outcome.problems.map(({ node }) => pathOf(node));
  const leftOut = new Set([...faultyPaths.map(([name]) => name), 'examples']);
  const usable = [...root.members].filter(([name, { value }]) => !leftOut.has(name) && value.kind !== 'missing');
  const config: Config = Object.fromEntries(usable.map(([name, member]) => [name, valueOf(member.value)]));
  if (sound) findings.push(...unknownKeys(match, root, rules), ...missingFolders(files, document, root));
  // A rule with a misspelt selector would select too much, so it is left out whole.
  const examples = rulesIn(root).filter(
    (rule) =>
      !faultyPaths.some(([name, index]) => name === 'examples' && nodeAt(root, name, index ?? -1) === rule) &&
      [...rule.members.keys()].every((name) => match.declares(rule, name)),
  );
  if (examples.length > 0) config.examples = examples.map((rule) => valueOf(rule) as ExampleRule);
  const now = nodeAt(root, 'now');
  if (now && config.now !== undefined && parseClock(config.now) === undefined) {
    const message = '"now" must be an ISO date-time, such as "2026-01-15T09:30:00Z", or "off"';
    findings.push(faulty({ ...headOf(now), message }));
  }
  return { config, findings, rules: examples };
}

function rulesIn(root: ObjectNode): ObjectNode[] {
  const list = nodeAt(root, 'examples');
  return list?.kind === 'array' ? list.items.filter((item) => item.kind === 'object') : [];
}

function faulty(remark: Remark): Finding {
  return { ...remark, code: 'config/invalid', message: `${CONFIG_FILE}: ${remark.message}` };
}

/** Warnings only, so that a file written for a later release still opens. */
function unknownKeys(match: Match, root: ObjectNode, rules: Rules): Finding[] {
  const findings: Finding[] = [];
  for (const object of [root, ...rulesIn(root)]) {
    for (const member of object.members.values()) {
      if (match.declares(object, member.name)) continue;
      const advice = adviseRename(match, object, member);
      const what = object === root ? 'a setting' : 'a key of a rule, so this one is left out';
      const message = `${quote(member.name)} is not ${what}${advice?.hint ?? ''}`;
      findings.push({ ...member.key, code: 'config/unknown', message, fixes: advice && [advice.fix] });
    }
  }
  const settings = nodeAt(root, 'rules');
  for (const member of settings?.kind === 'object' ? settings.members.values() : []) {
    if (Object.hasOwn(rules, member.name)) continue;
    const code = closest(member.name, Object.keys(rules));
    const message = `${quote(member.name)} is not a rule${didYouMean(code)}`;
    findings.push({ ...member.key, code: 'config/unknown', message, fixes: code ? [renameFix(member, code)] : [] });
  }
  return findings;
}

function missingFolders(files: Files, document: Document, root: ObjectNode): Finding[] {
  const stringsIn = (node: JsonNode | undefined): JsonNode[] => {
    if (node?.kind === 'object') return Array.from(node.members.values(), (member) => member.value);
    return node?.kind === 'array' ? node.items : node ? [node] : [];
  };
  const folder = dirname(document.path);
  const spellings = new Spellings(files.host.files);
  return ['schemaBase', 'apis', 'scaffolds', 'docs', 'schemaMap'].flatMap((key) =>
    stringsIn(nodeAt(root, key)).flatMap((node) => {
      if (node.kind !== 'string') return [];
      const path = resolve(folder, node.value);
      // An absolute path belongs to one machine, whose disk is the judge of case.
      const spelled = isAbsolute(node.value) ? path : spellings.of(path, folder);
      const exists = files.isFolder(spelled) || (!FOLDERS_ONLY.includes(key) && files.isFile(spelled));
      if (exists && spelled === path) return [];
      const meant = exists ? relative(folder, spelled) : undefined;
      const message = `${quote(key)} names ${quote(node.value)}, but there is no such ${key === 'schemaMap' && notationOfFile(path) ? 'file' : 'folder'}${didYouMean(meant)}`;
      const fixes = meant
        ? [{ title: `Change to ${quote(meant)}`, edits: [replaceValue(document, node, meant)], preferred: true }]
        : [];
      return faulty({ ...headOf(node), message, fixes });
    }),
  );
}
