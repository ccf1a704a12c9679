import { applyImplied } from '../../examples/implied';
import { parseFile } from '../../notation/parse-file';
import type { Features, Understanding } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { matchScaffold } from './check-scaffold';
import { applyExtensions } from './extensions';
import { completeKeyword, hoverKeyword } from './keyword-features';

const isScaffold = ({ project, path }: FileSite): boolean => !!project?.holdsScaffold(path);

/** In a scaffold, what any example gets; in a schema, help with UCP's keywords. */
export const features: Features<FileSite> = {
  understand: understandScaffold,
  examples(site) {
    const { document } = site;
    return isScaffold(site)
      ? [{ document, payload: parseFile(document).root, understand: () => understandScaffold(site) }]
      : [];
  },
  hover: (site, offset) => (isScaffold(site) ? undefined : hoverKeyword(site, offset)),
  complete: (site, offset) => (isScaffold(site) ? undefined : completeKeyword(site, offset)),
};

function understandScaffold(site: FileSite): Understanding | undefined {
  const match = isScaffold(site) ? matchScaffold(site, parseFile(site.document).root) : undefined;
  if (!match) return undefined;
  applyExtensions(match);
  applyImplied(match);
  return { match, payload: match.root };
}
