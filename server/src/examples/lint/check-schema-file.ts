import { lintSchema } from '.';
import { withCode, type Finding } from '../../base/finding';
import { JSON_NOTATION } from '../../notation/json';
import { notationOfFile } from '../../notation/notations';
import { parseFile } from '../../notation/parse-file';
import { conjunctsOf, siblingsOf } from '../../schema/all-of';
import { attempt, SchemaFault, unlessFaulty } from '../../schema/load/fault';
import { kindOf } from '../../schema/load/file-kind';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';
import type { SchemaStore } from '../../schema/load/store';
import { VOCABULARY } from '../../schema/load/vocabulary';
import { DIRECTIONS, settingsOf } from '../../schema/visibility';
import type { Document } from '../../text/document';
import { spanOf } from '../../text/span';
import { apiDocumentsLeadingTo } from '../../workspace/api-documents';
import type { FileSite } from '../../workspace/format';
import { conventionsOf, type LintConvention } from '../convention';
import { standingOf } from '../infer/standing';
import { isDataFile } from './data-file';
import { failingDefaults } from './failing-default';
import { failingExamples } from './failing-example';
import { schemasUsedIn } from './referred';

export function checkSchemaFile(site: FileSite): Finding[] {
  const { workspace, project, path, document } = site;
  const file = project?.schemas?.file(path);
  if (!project || !file || file.apiKind) return [];
  const namesDialect = unlessFaulty(() => file.root.get('$schema')) !== undefined;
  const [api] = namesDialect ? [] : apiDocumentsLeadingTo(workspace, project, path);
  const findings = checkFile(file, api?.dialect.nullable ? file.readAs(api.dialect) : file, document);
  // Files in other notations may lie in a schema folder for other reasons, so they fail a run only through an example.
  // One that reads as a schema and does not parse has no examples left to fail it.
  const isJsonFile = (notationOfFile(path) ?? JSON_NOTATION) === JSON_NOTATION;
  const mayFail = ({ code }: Finding): boolean => isJsonFile || (code === 'schema/syntax' && kindOf(file) === 'schema');
  // Nobody polishes a schema that is superseded, or is another project's.
  const isPastMending = findings.length > 0 && ['frozen', 'vendored'].includes(standingOf(site));
  return findings.map((finding) => {
    const own = finding.severity ?? workspace.formats.rules[finding.code]?.severity;
    if (own === 'warning' && isPastMending) return { ...finding, severity: 'info' };
    return own === 'error' && !mayFail(finding) ? { ...finding, severity: 'warning' } : finding;
  });
}

function checkFile(plain: SchemaFile, file: SchemaFile, document: Document): Finding[] {
  const { errors, limit, duplicates } = parseFile(document);
  if (limit) return withCode('input/limit', [limit]);
  const lints = lintsOf(file.store);
  if (!lints.some((lint) => lint.owns(file)) && isDataFile(plain)) return [];
  if (errors.length > 0) return withCode('schema/syntax', errors);
  const used = schemasUsedIn(file);
  return [
    ...withCode('example/duplicate-key', duplicates),
    ...schemaFaults(file.subschemas),
    ...failingExamples(file.subschemas, () => file.store.derive(demandsValidExamples)),
    ...failingDefaults(file.subschemas),
    ...used.flatMap((schema) => lintSchema(schema, lints[0]?.keywordsFor(schema) ?? VOCABULARY)),
    ...lints.flatMap((lint) => lint.check(file, used)),
  ];
}

/** What would stop an example that reached one of these schemas, which all lie in one file. */
export function schemaFaults(schemas: Schema[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const schema of schemas) {
    for (const fault of faultsOf(schema)) {
      // A weakening may lie in another file than the `allOf` that makes it one.
      const isHere = fault.file === schema.file;
      const place = isHere ? fault.place : schema.placeOf('allOf');
      const finding = {
        ...fault.finding,
        ...spanOf(place),
        related: isHere ? [] : [fault.place],
        fixes: fault.fixes.map((fix) => (isHere ? fix : { ...fix, path: fault.file.path })),
      };
      findings.set(`${place.start} ${fault.message}`, finding);
    }
  }
  return [...findings.values()];
}

function lintsOf(store: SchemaStore): LintConvention[] {
  return conventionsOf(store).flatMap(({ lint }) => lint ?? []);
}

/** A specification's small shared types carry no mark of their own, so they are known by their company. */
function demandsValidExamples(store: SchemaStore): boolean {
  return lintsOf(store).some((lint) => store.allFiles.some((file) => lint.owns(file)));
}

function faultsOf(schema: Schema): SchemaFault[] {
  const keywords = attempt(() => schema.keywords);
  if (keywords instanceof SchemaFault) return [keywords];
  const { store } = schema.file;
  const { dynamicRef, pattern, object, allOf } = keywords;
  const patterns = [
    ...(pattern === undefined ? [] : [pattern]),
    ...(object?.patternProperties.map(([source]) => source) ?? []),
  ];
  const results = [
    attempt(() => schema.target),
    attempt(() => dynamicRef && store.resolve(schema, dynamicRef.keyword, dynamicRef.reference)),
    ...patterns.map((source) => attempt(() => store.patterns.compile(schema, source))),
    ...DIRECTIONS.map((direction) => attempt(() => settingsOf(schema, direction))),
  ];
  // A file that is not JSON is reported in that file, not at every reference to it.
  const own = results.filter((result) => result instanceof SchemaFault).filter((fault) => fault.file === schema.file);
  const siblings = allOf ? DIRECTIONS.map((direction) => siblingsOf(allOf, direction)) : [];
  const conflicts = siblings.flatMap(({ weakenings, typeConflicts }) =>
    [...weakenings, ...typeConflicts].map(({ fault }) => fault),
  );
  return [...own, ...conflicts, ...referenceLoop(schema)];
}

function referenceLoop(schema: Schema): SchemaFault[] {
  const target = unlessFaulty(() => schema.target);
  const loops = target && conjunctsOf([target]).includes(schema);
  return loops ? [schema.fault('schema/ref-loop', 'this $ref leads back to itself without end', '$ref')] : [];
}
