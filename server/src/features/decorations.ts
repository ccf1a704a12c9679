import type { Document } from '../text/document';
import { holds, type Span } from '../text/span';
import type { Hint, Lens, Link } from '../workspace/feature-types';
import type { Pause } from '../workspace/format';
import type { Workspace } from '../workspace/workspace';
import { gather, providersAt } from './providers';

export async function lenses(workspace: Workspace, document: Document, pause?: Pause): Promise<Lens[]> {
  return gather(await providersAt(workspace, document, undefined, pause), ({ site, features }) =>
    features.lenses?.(site),
  );
}

export async function hints(workspace: Workspace, document: Document, span: Span, pause?: Pause): Promise<Hint[]> {
  const found = await gather(await providersAt(workspace, document, span, pause), ({ site, features }) =>
    features.hints?.(site),
  );
  return found.filter(({ offset }) => holds(span, offset));
}

export async function links(workspace: Workspace, document: Document, pause?: Pause): Promise<Link[]> {
  return gather(await providersAt(workspace, document, undefined, pause), ({ site, features }) =>
    features.links?.(site),
  );
}
