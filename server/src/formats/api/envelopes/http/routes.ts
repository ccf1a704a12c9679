import { remember } from '../../../../base/remember';
import { OPERATION_OF_METHOD } from '../../../../examples/operations';
import { unlessFaulty } from '../../../../schema/load/fault';
import type { Schema } from '../../../../schema/load/schema';
import type { Direction, View } from '../../../../schema/visibility';
import type { FilePlace } from '../../../../workspace/format';
import { entriesOf, operationsIn, pathItemsOf } from '../../follow';
import { followed, followedItems, fromEachApi, opNamed, type Operation } from '../operation';
import { serversOf, type Server } from './servers';

/** One method on one path of an OpenAPI or Swagger document. */
export interface Route extends Operation {
  method: string;
  path: string;
  /** The entry under `paths`. */
  item: Schema;
  segments: string[];
  /** How many characters of the path are not parameters. */
  weight: number;
  servers: Server[];
}

export function routesOf(place: FilePlace): Route[] {
  return fromEachApi(place, 'routes', (root) =>
    entriesOf(root.child('paths')).flatMap(([path, item]) => {
      const items = (path.startsWith('/') && unlessFaulty(() => pathItemsOf(item))) || [];
      const segments = path
        .replace(/[?#].*/, '')
        .split('/')
        .filter(Boolean);
      const weight = segments.join('').replace(/\{[^{}]*\}/g, '').length;
      return (items.length > 0 ? operationsIn(item) : []).flatMap(([method, operation]) => {
        const definition = followed(operation);
        if (!definition) return [];
        const servers = serversOf([definition, ...items, root], root);
        return {
          api: root.file,
          label: `${method} ${path}`,
          definition,
          method,
          path,
          item,
          segments,
          weight,
          servers,
        };
      });
    }),
  );
}

const parameters = new WeakMap<Route, Schema[]>();

/** The operation's own replace those of its path. */
export function parametersOf(route: Route, place: 'path' | 'query' | 'querystring' | 'body'): Map<string, Schema> {
  const all = remember(parameters, route, () =>
    [...pathItemsOf(route.item).toReversed(), route.definition].flatMap((holder) =>
      followedItems(holder.child('parameters')),
    ),
  );
  return new Map(all.flatMap((each) => (each.text('in') === place ? [[each.text('name') ?? '', each]] : [])));
}

export function viewOf({ definition, method, api }: Route, direction: Direction): View {
  return { op: opNamed(definition.text('operationId'), api) ?? OPERATION_OF_METHOD[method] ?? '', direction };
}
