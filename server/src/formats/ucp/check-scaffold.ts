import { withCode, type Finding } from '../../base/finding';
import { basename } from '../../base/paths';
import { allOperations } from '../../examples/operations';
import { isContainer, shapesIn } from '../../examples/shape';
import { parseFile } from '../../notation/parse-file';
import type { JsonNode } from '../../notation/tree';
import { explain } from '../../schema/explain/explain';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { Match } from '../../schema/match';
import { DEFAULT_VIEW, DIRECTIONS, type View } from '../../schema/visibility';
import type { FileSite, Verdict } from '../../workspace/format';
import { scaffoldNames } from './scaffolds';

export function check(site: FileSite): Verdict {
  return { findings: site.project?.holdsScaffold(site.path) ? faultsOf(site) : [] };
}

function faultsOf(site: FileSite): Finding[] {
  const { document, path } = site;
  const { errors, limit, root } = parseFile(document);
  if (limit) return withCode('input/limit', [limit]);
  const inScaffold = (message: string): string => `in the scaffold ${basename(path)}, ${message}`;
  if (errors.length > 0)
    return errors.map((remark) => ({ ...remark, code: 'scaffold/invalid', message: inScaffold(remark.message) }));
  const match = matchScaffold(site, root);
  if (!match) return [];
  match.whole = 'the payload';
  return explain(match, document).map(({ remark, problem }) => ({
    ...remark,
    code: problem.kind === 'missing' ? 'scaffold/incomplete' : 'scaffold/invalid',
    message: inScaffold(remark.message),
  }));
}

/** A scaffold's name may leave the operation, direction and `def` open, so it gets the reading that suits it best. */
export function matchScaffold({ project, path }: FileSite, root: JsonNode): Match | undefined {
  const store = project?.schemas;
  const fileName = basename(path).replace(/json$/i, 'json');
  let best: Match | undefined;
  for (const name of store?.names.filter((each) => fileName.startsWith(each.replaceAll('/', '_'))) ?? []) {
    const schema = unlessFaulty(() => store?.named(name)?.root);
    for (const { shape, view, isDef } of schema ? readingsOf(schema, name, fileName) : []) {
      const match = unlessFaulty(() => new Match(shape, root, view));
      if (!match || (isDef && !declaresAll(match, root))) continue;
      if (misfitOf(match) === 0) return match;
      if (!best || misfitOf(match) < misfitOf(best)) best = match;
    }
  }
  return best;
}

function* readingsOf(
  schema: Schema,
  name: string,
  fileName: string,
): Iterable<{ shape: Schema; view: View; isDef: boolean }> {
  const isNamedFor = (view: View): boolean => scaffoldNames(name, view).includes(fileName);
  const namedOp = /_(?:request|response)_(.+)\.json$/.exec(fileName)?.[1];
  const viewsFor = (ops: string[]): View[] =>
    DIRECTIONS.toReversed()
      .flatMap((direction) => ops.map((op) => ({ op, direction })))
      .filter(isNamedFor);
  const views = viewsFor([namedOp ?? DEFAULT_VIEW.op]);
  if (views.length === 0) return;
  if (unlessFaulty(() => isContainer(schema))) {
    for (const { schema: shape, view } of shapesIn(schema)) if (isNamedFor(view)) yield { shape, view, isDef: false };
  } else {
    for (const view of views) yield { shape: schema, view, isDef: false };
    for (const view of viewsFor(schema.file.store.derive(allOperations))) yield { shape: schema, view, isDef: false };
  }
  for (const shape of schema.definitions.values()) for (const view of views) yield { shape, view, isDef: true };
}

/** A view that omits a field checks nothing in it, which is no way to fit. */
function misfitOf(match: Match): number {
  const { root, outcome } = match;
  const omitted =
    root.kind === 'object'
      ? [...match.fieldsOf(root).values()].filter((field) => field.omitted && root.members.has(field.name))
      : [];
  return outcome.problems.length + omitted.length;
}

function declaresAll(match: Match, root: JsonNode): boolean {
  return root.kind === 'object' && [...root.members.keys()].every((name) => match.declares(root, name));
}
