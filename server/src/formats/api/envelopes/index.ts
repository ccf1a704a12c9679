import { apiDocumentsOf } from '../../../workspace/api-documents';
import type { FilePlace, Format } from '../../../workspace/format';
import { ENVELOPE_RULES } from './rules';

/** The HTTP and JSON-RPC messages in a project's docs, against its API documents. */
export const envelopes: Format = {
  rules: ENVELOPE_RULES,
  bodySchemas: async (value, request) =>
    value.project && apiDocumentsOf(value.workspace, value.project).length > 0
      ? (await import('./http/body-schemas')).bodySchemas(value, request)
      : [],
  file: {
    claims: isComparedWithApis,
    checker: () => import('./check'),
    features: () => import('./features'),
  },
};

export function isComparedWithApis({ workspace, project, path }: FilePlace): boolean {
  return workspace.isPage(path) && !!project?.isInDocs(path) && apiDocumentsOf(workspace, project).length > 0;
}
