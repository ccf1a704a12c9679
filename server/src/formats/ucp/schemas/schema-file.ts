import { withCode, type Finding } from '../../../base/finding';
import { parseFile } from '../../../json/parse-file';
import { nodeAt } from '../../../json/tree';
import { conjunctsOf, siblingsOf } from '../../../schema/all-of';
import { explain } from '../../../schema/explain/explain';
import { attempt, SchemaFault, unlessFaulty } from '../../../schema/load/fault';
import type { Schema } from '../../../schema/load/schema';
import { Match } from '../../../schema/match';
import { DIRECTIONS, settingsOf } from '../../../schema/visibility';
import { spanOf } from '../../../text/span';
import { stoppedBy } from '../../common-findings';
import type { FileSite } from '../../format';
import { checkRequires } from './requires';

// A schema is read without regard to any operation when its own examples are checked.
const NO_VIEW = { op: '', direction: 'response' } as const;

export function checkSchemaFile({ project, path, document }: FileSite): Finding[] {
  const file = project?.schemas?.file(path);
  if (!file) return [];
  const { errors, limit, duplicates } = parseFile(document);
  if (limit) return withCode('input/limit', [limit]);
  if (errors.length > 0) return withCode('schema/syntax', errors);
  const findings = new Map<string, Finding>();
  for (const schema of file.subschemas) {
    for (const fault of faultsOf(schema)) {
      // A weakening may lie in another file than the `allOf` that makes it one.
      const isHere = fault.file === file;
      const place = isHere ? fault.place : schema.placeOf('allOf');
      const finding = {
        ...spanOf(place),
        code: fault.code,
        message: fault.message,
        related: isHere ? [] : [fault.place],
      };
      findings.set(`${place.start} ${fault.message}`, finding);
    }
  }
  return [
    ...withCode('example/duplicate-key', duplicates),
    ...findings.values(),
    ...file.subschemas.flatMap(failingExamples),
    ...checkRequires(file.root, parseFile(document).root),
    ...missingId(file.root),
  ];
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

function failingExamples(schema: Schema): Finding[] {
  if (!Array.isArray(schema.get('examples'))) return [];
  const { document } = schema.file;
  const examples = nodeAt(parseFile(document).root, ...schema.path, 'examples');
  return (examples?.kind === 'array' ? examples.items : []).flatMap((example) => {
    try {
      const explanations = explain(new Match(schema, example, NO_VIEW), document);
      return explanations.map(({ remark }) => ({
        ...remark,
        code: 'schema/example',
        message: `this example fails its own schema: ${remark.message}`,
      }));
    } catch (error) {
      return error instanceof SchemaFault ? [] : [stoppedBy(error, example)];
    }
  });
}

function missingId(root: Schema): Finding[] {
  const isUcp =
    /^[a-z][\w-]*(\.[\w-]+){2,}$/.test(root.text('name') ?? '') ||
    /"ucp_(request|response)"/.test(root.file.document.text);
  if (!isUcp || root.get('$id') !== undefined) return [];
  return [
    {
      ...spanOf(root.placeOf()),
      code: 'schema/missing-id',
      message: 'a UCP schema needs an "$id", so that others can refer to it by address',
    },
  ];
}
