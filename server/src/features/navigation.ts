import type { Place } from '../base/finding';
import { locate } from '../notation/tree';
import type { Document } from '../text/document';
import type { Workspace } from '../workspace/workspace';
import { gather, providersAt, understand } from './providers';
import { subjectOf } from './subject';

export async function definition(workspace: Workspace, document: Document, offset: number): Promise<Place[]> {
  const providers = await providersAt(workspace, document, { start: offset, end: offset });
  const own = await gather(providers, ({ site, features }) => features.definition?.(site, offset));
  if (own.length > 0) return own;
  const declared = await gather(providers, async (provider) => {
    const known = await understand(provider);
    const node = known && locate(known.payload, offset)?.node;
    const declarations = node && subjectOf(known.match, node).declarations;
    return declarations?.filter((schema) => !schema.file.isVirtual).map((schema) => schema.placeOf());
  });
  return [...new Map(declared.map((place) => [`${place.start} ${place.path}`, place])).values()];
}
