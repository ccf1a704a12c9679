import { isComparedWithApis } from '.';
import { blocksIn, type Block } from '../../../examples/exchanges/blocks';
import type { FileSite } from '../../../workspace/format';
import { routesOf } from './http/routes';
import type { Operation } from './operation';
import { methodsOf } from './rpc/methods';
import { isSetAside, scenesOf } from './scene';

interface Unshown extends Operation {
  /** A block makes a request to it, but is skipped. */
  isSkipped: boolean;
}

/** The operations of the pages' projects that no compared block in the pages makes a request to. */
export function unshownOperations(pages: FileSite[]): Unshown[] {
  const compared = pages.filter(isComparedWithApis);
  const blocks = compared.flatMap(blocksIn);
  const shown = new Set(blocks.filter((block) => !isSetAside(block)).flatMap(operationsIn));
  const skipped = new Set(blocks.filter(isSetAside).flatMap(operationsIn));
  const all = new Set(compared.flatMap((page) => [...routesOf(page), ...methodsOf(page)]));
  return [...all].flatMap((operation) =>
    shown.has(operation) ? [] : { ...operation, isSkipped: skipped.has(operation) },
  );
}

function operationsIn(block: Block): Operation[] {
  return scenesOf(block)
    .filter((scene) => ('request' in scene ? scene.status === undefined : !scene.isResult))
    .flatMap((scene) => ('request' in scene ? scene.found : scene.callees).map(({ operation }) => operation));
}
