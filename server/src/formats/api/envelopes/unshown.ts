import { isComparedWithApis } from '.';
import type { FileSite } from '../../../workspace/format';
import { resolveRequest } from './http/find-route';
import { routesOf } from './http/routes';
import type { Operation } from './operation';
import { blocksIn, isSetAside, sceneOf } from './page/blocks';
import { methodsOf, resolveCall } from './rpc/methods';

/** The operations of the pages' projects that none of the pages makes a request to. */
export function unshownOperations(pages: FileSite[]): Operation[] {
  const compared = pages.filter(isComparedWithApis);
  const shown = new Set(compared.flatMap(operationsShownIn));
  const all = new Set(compared.flatMap((page) => [...routesOf(page), ...methodsOf(page)]));
  return [...all].filter((operation) => !shown.has(operation));
}

function operationsShownIn(page: FileSite): Operation[] {
  return blocksIn(page).flatMap((block) =>
    (isSetAside(block) ? [] : block.turns).flatMap(({ message }): Operation[] => {
      const { versions } = sceneOf(block, message);
      if (message.kind === 'call') return resolveCall(page, message, versions).map(({ operation }) => operation);
      if (message.kind !== 'request') return [];
      return resolveRequest(page, message, versions).found.map(({ operation }) => operation);
    }),
  );
}
