import { withCode, type Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { gradually, type Steps } from '../../../base/steps';
import { lintSchema } from '../../../examples/lint';
import { schemaFaults } from '../../../examples/lint/check-schema-file';
import { failingDefaults } from '../../../examples/lint/failing-default';
import { replaceValue } from '../../../notation/edit';
import { hasWholeTree, parseFile } from '../../../notation/parse-file';
import { anchorOf, headOf, locate, pathOf, type JsonNode } from '../../../notation/tree';
import { treeOf } from '../../../notation/value';
import { SchemaFault } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { VOCABULARY } from '../../../schema/load/vocabulary';
import type { Span } from '../../../text/span';
import { quote } from '../../../text/wording';
import { partsOf } from '../../../workspace/api-documents';
import { stoppedBy } from '../../../workspace/common-findings';
import type { FileSite, JsonSite, Verdict } from '../../../workspace/format';
import { joinAlike } from '../../../workspace/habits';
import { wholeFile } from '../../../workspace/sites';
import { apiDocumentAt, noteParts, ownersOf } from '../documents';
import { collect } from './collect';
import type { EmbeddedExample, Mistake, Share } from './collection';
import { judge } from './judge';

const EXAMPLES_IN_ONE_GO = 16;

/** Checks the examples that are written in this file, be it an API document or a part of some. */
export async function check(site: FileSite): Promise<Verdict> {
  const api = apiDocumentAt(site);
  if (api) noteParts(site.workspace, api);
  const found: Finding[][] = [];
  for (const document of [...(api ? [api] : []), ...ownersOf(site)]) {
    await site.pause?.();
    const share = collect(document).shares.get(site.path);
    if (share) found.push(await gradually(findingsIn(site, share), site.pause));
  }
  const isHeld = site.project?.holdsSchema(site.path) === true;
  const isSaidAlready = ({ code }: Finding): boolean =>
    api ? code === 'schema/syntax' && !parseFile(api.document).sound : isHeld && code === 'schema/syntax';
  const findings = [api ? documentFaults(site, api) : [], found.flat().filter((each) => !isSaidAlready(each))].flat();
  // The store's copy of the text is parsed already.
  const kept = findings.length > 1 ? distinct(findings, parseFile(api?.document ?? site.document).root) : findings;
  return {
    findings: kept.map((finding) => ({ ...finding, severity: finding.severity === 'info' ? 'info' : 'warning' })),
    uses: api && partsWithContent(api),
  };
}

function partsWithContent(api: SchemaFile): string[] {
  const hasContent = ({ examples, faults, mistakes, defaulted }: Share): boolean =>
    examples.length + faults.length + mistakes.length + defaulted.size > 0;
  return [...collect(api).shares].flatMap(([path, share]) => (hasContent(share) && partsOf(api).has(path) ? path : []));
}

/** Among a project's schemas, it is held to what they are held to. Elsewhere only what stops an example is said. */
function documentFaults({ project, path }: FileSite, api: SchemaFile): Finding[] {
  const { errors, limit, duplicates } = parseFile(api.document);
  if (limit) return withCode('input/limit', [limit]);
  if (errors.length > 0) return withCode('schema/syntax', errors);
  const schemas = project?.holdsSchema(path) ? (collect(api).shares.get(path)?.schemas ?? []) : [];
  return [
    ...withCode('example/duplicate-key', duplicates),
    ...schemaFaults(schemas),
    ...schemas.flatMap((schema) => lintSchema(schema, VOCABULARY)),
  ];
}

function* findingsIn(site: FileSite, { examples, defaulted, faults, mistakes }: Share): Steps<Finding[]> {
  // A fix is tried on a text that the other documents have not seen.
  const isSameText = new Map<SchemaFile, boolean>();
  const isHere = ({ file }: { file: SchemaFile }): boolean =>
    file.path === site.path && remember(isSameText, file, () => file.document.text === site.document.text);
  const blamed = new Set<string>();
  const stopped = (error: unknown, { file, path }: Schema): Finding[] => {
    const at = (): Span => headOf(file.nodeAt(path));
    if (!(error instanceof SchemaFault)) return [stoppedBy(error, at())];
    if (isHere(error)) return [error.finding];
    const cause = `${error.file.path} ${error.message}`;
    if (blamed.has(cause) || !blamed.add(cause)) return [];
    return [error.isRemote ? error.noteAt(at()) : stoppedBy(error, at())];
  };
  const found = [faults.filter(isHere).map(({ finding }) => finding)];
  found.push(mistakesAsFindings(mistakes.filter(({ at }) => isHere(at))));
  let whole: JsonSite | undefined;
  let done = 0;
  for (const example of examples) {
    const { value } = example;
    if (!isHere(value)) continue;
    if (++done % EXAMPLES_IN_ONE_GO === 0) yield;
    whole ??= wholeFile({ ...site, document: value.file.document });
    const met: SchemaFault[] = [];
    try {
      if (!isSoundAtAGlance(whole, example)) found.push(judge(whole, example, value.file.nodeAt(value.path), met));
    } catch (error) {
      found.push(stopped(error, value));
    }
    // A large document has millions of such schemas, and each is needed once.
    if (typeof value.raw !== 'object') example.schema.release();
    for (const fault of met) found.push(stopped(fault, value));
  }
  found.push(failingDefaults([...defaulted].filter(isHere)));
  return joinAlike(found.flat(), ({ habit }) => habit, 'in this file', site.path);
}

/** A tree with positions takes ten times the memory of its text, so a file gets one only where it is at fault. */
function isSoundAtAGlance(site: JsonSite, example: EmbeddedExample): boolean {
  if (hasWholeTree(site.document)) return false;
  const faults: SchemaFault[] = [];
  try {
    return judge(site, example, treeOf(example.value.raw), faults).length + faults.length === 0;
  } catch {
    return false;
  }
}

function mistakesAsFindings(mistakes: Mistake[]): Finding[] {
  return [...new Map(mistakes.map((each) => [`${each.at.path.join()} ${each.message}`, each])).values()].map(
    ({ at: { file, path }, meant, ...said }): Finding => {
      const node = file.nodeAt(path);
      const fixes = [meant ?? []]
        .flat()
        .map((text) => ({ title: `Change to ${quote(text)}`, edits: [replaceValue(file.document, node, text)] }));
      const cause = said.habit === undefined ? undefined : { id: said.habit };
      return { ...headOf(node), ...said, cause, fixes: fixes.map((fix) => ({ ...fix, preferred: true })) };
    },
  );
}

/** An example that several operations share is judged for each, and a token keeps the first thing said of it. */
function distinct(findings: Finding[], root: JsonNode): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings) {
    const { repair, related, message, subject } = finding;
    const here = locate(root, finding.start);
    // What is said of an alias may have been said of its anchor.
    const anchor = here && (repair || !here.onKey) ? anchorOf(here.node) : undefined;
    const { start } = anchor ? headOf(anchor) : finding;
    // All the values in one string, or from one sample, share a token, so their paths tell them apart.
    const isWithin = here?.node.kind === 'string' && !here.onKey && subject?.path.at(-1) !== pathOf(here.node).at(-1);
    const part = isWithin ? (subject?.path.join('/') ?? '') : '';
    const topic = repair?.kind === 'add-field' ? repair.name : related?.length ? part : message;
    if (!kept.has(`${start} ${topic}`)) kept.set(`${start} ${topic}`, finding);
  }
  return [...kept.values()];
}
