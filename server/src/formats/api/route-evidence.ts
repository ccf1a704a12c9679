import { remember } from '../../base/remember';
import { turnsOf } from '../../examples/exchanges/blocks';
import type { Catalogue, Entry } from '../../examples/infer/catalogue';
import { pointerRow, SETTLES, type InlineBody, type Pointer, type Protocol } from '../../examples/infer/evidence/row';
import { outlineOf } from '../../examples/infer/outline';
import type { Scene } from '../../examples/infer/scene';
import type { Request } from '../../page/exchanges';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { Direction } from '../../schema/visibility';
import type { Document } from '../../text/document';
import { apiDocumentsOf } from '../../workspace/api-documents';
import { bodySchemas } from './envelopes/http/body-schemas';
import { resolveRequest } from './envelopes/http/find-route';
import { branchesOf, pointedAt } from './envelopes/meant-branch';
import { entriesOf, follow, operationsIn } from './follow';

const MENTION =
  /\b(GET|POST|PUT|PATCH|DELETE|(?<=api: ["']?)(?:get|post|put|patch|delete))[`*"' \t]+((?:\/|https?:)[^\s`*"']*)/g;

type Asked = Pick<Request, 'method' | 'target'>;

const ROUTE = pointerRow({ name: 'route', weight: SETTLES, reason: (route) => `the API gives it to ${route}` });
const NEARBY = pointerRow({
  name: 'route nearby',
  weight: 1.22,
  reason: (route) => `the API gives it to ${route}, the last request that the page names`,
});

/** What an API document's routes say of a body. */
export const ROUTES: Protocol = { rows: { naming: [ROUTE, NEARBY] }, pointersIn, bodiesIn };

function pointersIn({ value, catalogue, around, plumbing }: Scene): Pointer[] {
  const { workspace, project, document, span } = value;
  // A JSON-RPC message's method knows more than its route.
  if (!project || plumbing.size > 0 || apiDocumentsOf(workspace, project).length === 0) return [];
  const point = (schemas: Schema[], by: string, { method, target }: Asked): Pointer[] =>
    [...new Set(schemas.flatMap((schema) => entriesFor(schema, catalogue)))].map((entry) => ({
      entry,
      extract: [],
      by,
      said: `${method} ${target}`,
    }));
  const turn = turnsOf(value).at(-1);
  const sent = turn?.message.kind === 'request' ? turn.message : turn?.answers;
  const stated = sent?.kind === 'request' && value.http ? point(bodySchemas(value, sent), ROUTE.name, sent) : [];
  if (stated.length > 0) return stated;
  const named = sent?.kind === 'request' ? sent : mentionsIn(document).findLast(({ at }) => at < span.start);
  if (!named) return [];
  const direction = around.direction ?? around.hintedDirection;
  const bodies = resolveRequest(value, named, []).found.flatMap(({ operation }) => bodiesOf(operation.definition));
  const schemas = bodies.flatMap((body) => (body.direction === (direction ?? body.direction) ? body.schema : []));
  const withBranches = schemas.flatMap(
    (schema) => unlessFaulty(() => [schema, ...branchesOf(schema)].map(pointedAt)) ?? [],
  );
  return point(withBranches, NEARBY.name, named);
}

const mentions = new WeakMap<Document, (Asked & { at: number })[]>();

function mentionsIn(document: Document): (Asked & { at: number })[] {
  return remember(mentions, document, () =>
    Array.from(document.text.matchAll(MENTION), ({ index, 1: method = '', 2: target = '' }) => ({
      at: index,
      method: method.toUpperCase(),
      target: target.replace(/[.,:;)]$/, ''),
    })),
  );
}

/** Specifications often keep one definition both in an API document and in a schema file. */
function entriesFor(schema: Schema, catalogue: Catalogue): Entry[] {
  const namesakes = catalogue.derive(entriesByDefinition).get(String(schema.path.at(-1))) ?? [];
  return [...catalogue.entriesAt(outlineOf(schema)), ...namesakes.filter(({ shape }) => !shape.file.apiKind)];
}

function entriesByDefinition({ entries }: Catalogue): Map<string | undefined, Entry[]> {
  const found = new Map<string | undefined, Entry[]>();
  for (const entry of entries) remember(found, entry.def, () => []).push(entry);
  return found;
}

function bodiesIn(root: Schema): InlineBody[] {
  return entriesOf(root.child('paths')).flatMap(([path, item]) =>
    operationsIn(item).flatMap(([method, operation]) =>
      bodiesOf(operation).flatMap(({ schema: written, direction }) => {
        const schema = unlessFaulty(() => pointedAt(written));
        if (!schema || written.file !== root.file) return [];
        const steps = written.path.map((step) => String(step).replaceAll('~', '~0').replaceAll('/', '~1'));
        return { schema, def: `#/${steps.join('/')}`, title: `the ${direction} of ${method} ${path}` };
      }),
    ),
  );
}

/** In OpenAPI 3 and in Swagger. */
function bodiesOf(operation: Schema): { schema: Schema; direction: Direction }[] {
  const partsOf = (keyword: string): Schema[] => entriesOf(operation.child(keyword)).map(([, part]) => part);
  const schemasIn = (holders: Schema[], direction: Direction): ReturnType<typeof bodiesOf> =>
    holders
      .flatMap((holder) => unlessFaulty(() => follow(holder)) ?? [])
      .filter((holder) => (holder.text('in') ?? 'body') === 'body')
      .flatMap((holder) => [
        holder,
        ...entriesOf(holder.child('content')).flatMap(([type, media]) => (/json|\*/.test(type) ? media : [])),
      ])
      .flatMap((holder) => holder.child('schema') ?? [])
      .map((schema) => ({ schema, direction }));
  return [
    ...schemasIn([operation.child('requestBody') ?? partsOf('parameters')].flat(), 'request'),
    ...schemasIn(partsOf('responses'), 'response'),
  ];
}
