import { apiDocumentsOf } from '../../../workspace/api-documents';
import type { FilePlace, Format } from '../../../workspace/format';
import { ENVELOPE_RULES } from './rules';

/** The HTTP and JSON-RPC messages in a project's docs, against its API documents. */
export const envelopes: Format = {
  rules: ENVELOPE_RULES,
  commands: { ownsSyntax: true, claims: () => true, checker: () => import('./count-commands') },
  starters: async (site) => (isComparedWithApis(site) ? (await import('./features/starters')).starters(site) : []),
  file: {
    claims: (place) => isComparedWithApis(place) || mayShowRpc(place),
    checker: () => import('./check'),
    features: () => import('./features'),
  },
};

export function isComparedWithApis(place: FilePlace): boolean {
  const { workspace, project } = place;
  return !!project && isCompared(place) && apiDocumentsOf(workspace, project).length > 0;
}

/** Schemas too may list a protocol's methods. */
function mayShowRpc(place: FilePlace): boolean {
  return isCompared(place) && /jsonrpc|"params"/.test(place.workspace.files.document(place.path)?.text ?? '');
}

function isCompared({ workspace, project, path }: FilePlace): boolean {
  return workspace.isPage(path) && !!project && (project.isInDocs(path) || project.infers(path));
}
