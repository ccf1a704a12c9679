import { withCode, type Finding } from '../../../base/finding';
import { remember } from '../../../base/remember';
import { gradually, type Steps } from '../../../base/steps';
import { extensionBreaches } from '../../../examples/drift/extension';
import { pathMistakes } from '../../../examples/drift/json-path';
import { omittedFields } from '../../../examples/drift/omitted-field';
import { unknownFields } from '../../../examples/drift/unknown-field';
import { lintSchema } from '../../../examples/lint';
import { schemaFaults } from '../../../examples/lint/check-schema-file';
import { parseFile } from '../../../notation/parse-file';
import { anchorOf, headOf, locate, type JsonNode } from '../../../notation/tree';
import { explain } from '../../../schema/explain/explain';
import { badFormats, hasPlaceholder } from '../../../schema/explain/string-formats';
import { SchemaFault } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import type { SchemaFile } from '../../../schema/load/schema-file';
import { VOCABULARY } from '../../../schema/load/vocabulary';
import { spanOf } from '../../../text/span';
import { partsOf } from '../../../workspace/api-documents';
import { stoppedBy } from '../../../workspace/common-findings';
import type { FileSite, Verdict } from '../../../workspace/format';
import { wholeFile } from '../../../workspace/sites';
import { apiDocumentAt, noteParts, ownersOf } from '../documents';
import { collect, matchOf } from './collect';
import type { Collection, EmbeddedExample } from './collection';

const IN_PLACE = ['allOf', 'anyOf', 'oneOf'];
const faultAtItsPlace = ({ place, code, message }: SchemaFault): Finding => ({ ...spanOf(place), code, message });

/** Checks the examples that are written in this file, be it an API document or a part of some. */
export async function check(site: FileSite): Promise<Verdict> {
  const api = apiDocumentAt(site);
  if (api) noteParts(site.workspace, api);
  const found: Finding[][] = [];
  for (const document of [...(api ? [api] : []), ...ownersOf(site)]) {
    await site.pause?.();
    found.push(await gradually(findingsIn(site, collect(document)), site.pause));
  }
  const isHeld = site.project?.holdsSchema(site.path) === true;
  const isSaidAlready = ({ code }: Finding): boolean =>
    api ? code === 'schema/syntax' && !parseFile(api.document).sound : isHeld && code === 'schema/syntax';
  const findings = [api ? documentFaults(site, api) : [], found.flat().filter((each) => !isSaidAlready(each))].flat();
  // The store's copy of the text is parsed already.
  const { root } = parseFile(api?.document ?? site.document);
  return {
    findings: distinct(findings, root).map((finding) => ({ ...finding, severity: 'warning' })),
    uses: api && partsWithContent(api),
  };
}

function partsWithContent(api: SchemaFile): string[] {
  const { examples, faults, mistakes } = collect(api);
  const parts = [...examples.map(({ value }) => value), ...faults, ...mistakes.map(({ at }) => at)];
  return [...new Set(parts.map(({ file }) => file.path))].filter((path) => partsOf(api).has(path));
}

/** Among a project's schemas, it is held to what they are held to. Elsewhere only what stops an example is said. */
function documentFaults({ project, path }: FileSite, api: SchemaFile): Finding[] {
  const { errors, limit, duplicates } = parseFile(api.document);
  if (limit) return withCode('input/limit', [limit]);
  if (errors.length > 0) return withCode('schema/syntax', errors);
  const schemas = project?.holdsSchema(path) ? [...collect(api).schemas].filter(({ file }) => file === api) : [];
  return [
    ...withCode('example/duplicate-key', duplicates),
    ...schemaFaults(schemas),
    ...schemas.flatMap((schema) => lintSchema(schema, VOCABULARY)),
  ];
}

function* findingsIn(site: FileSite, { examples, faults, mistakes }: Collection): Steps<Finding[]> {
  // A fix is tried on a text that the other documents have not seen.
  const isSameText = new Map<SchemaFile, boolean>();
  const isHere = ({ file }: { file: SchemaFile }): boolean =>
    file.path === site.path && remember(isSameText, file, () => file.document.text === site.document.text);
  const nodeOf = ({ file, path }: Schema): JsonNode => file.nodeAt(path);
  const blamed = new Set<string>();
  const stopped = (error: unknown, at: JsonNode): Finding[] => {
    if (!(error instanceof SchemaFault)) return [stoppedBy(error, headOf(at))];
    if (isHere(error)) return [faultAtItsPlace(error)];
    const cause = `${error.file.path} ${error.message}`;
    return blamed.has(cause) || !blamed.add(cause) ? [] : [stoppedBy(error, headOf(at))];
  };
  const judged: Finding[][] = [];
  for (const example of examples.filter(({ value }) => isHere(value))) {
    yield;
    const node = nodeOf(example.value);
    try {
      judged.push(judge({ ...site, document: example.value.file.document }, example, node));
    } catch (error) {
      judged.push(stopped(error, node));
    }
  }
  return [
    ...faults.filter(isHere).map(faultAtItsPlace),
    ...mistakes.flatMap(({ at, message }) =>
      isHere(at) ? [{ ...headOf(nodeOf(at)), code: 'api/example', message }] : [],
    ),
    ...judged.flat(),
  ];
}

function judge(file: FileSite, embedded: EmbeddedExample, payload: JsonNode): Finding[] {
  if (payload.kind === 'string' && embedded.isEncoded?.(payload.value)) return [];
  const example = matchOf(embedded, payload);
  const { match, problems } = example;
  const site = wholeFile(file);
  // The example on one branch commonly shows the whole object.
  const isOnBranch = IN_PLACE.includes(String(embedded.schema.path.at(-2)));
  const violations = problems.length > 0 ? explain(match, file.document).map(({ remark }) => remark) : [];
  const formats = badFormats(match).flatMap(({ node, remark }) => (hasPlaceholder(node.value) ? [] : [remark]));
  return [
    ...withCode('api/example', violations),
    ...extensionBreaches(site, example, []),
    ...pathMistakes(site, example),
    ...omittedFields(site, example),
    ...(isOnBranch ? [] : unknownFields(site, example)),
    ...withCode('example/format', formats),
  ];
}

/** An example that several operations share is judged for each, and a token keeps the first thing said of it. */
function distinct(findings: Finding[], root: JsonNode): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings) {
    const { repair, related, message } = finding;
    const here = locate(root, finding.start);
    // What is said of an alias may have been said of its anchor.
    const anchor = here && (repair || !here.onKey) ? anchorOf(here.node) : undefined;
    const { start } = anchor ? headOf(anchor) : finding;
    const topic = repair?.kind === 'add-field' ? repair.name : related?.length ? '' : message;
    if (!kept.has(`${start} ${topic}`)) kept.set(`${start} ${topic}`, finding);
  }
  return [...kept.values()];
}
