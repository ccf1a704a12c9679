import { isJsonFile } from '../../base/paths';
import { demandsAnnotation, isSelfDescribing } from '../../examples/demands-annotation';
import { UCP_RULES } from '../../examples/rules';
import type { Format } from '../../workspace/format';
import { settingsOf, VISIBILITY_MARK, visibilityKeyword } from './visibility-keywords';

export const ucp: Format = {
  rules: UCP_RULES,
  readsAnnotations: true,
  convention: { visibilityKeyword, settingsOf },
  layout: { schemas: 'source/schemas', mark: VISIBILITY_MARK },
  variables: { ucp_version: '2026-04-08' },
  json: {
    hint: /"capabilities"/,
    ownsSyntax: true,
    claims: (site) => (site.fence ? demandsAnnotation(site) : isSelfDescribing(site)),
    checker: () => import('../../examples/check/check-block'),
    features: () => import('../../examples/features/block-features'),
  },
  file: {
    claims: ({ workspace, project, path }) =>
      workspace.isPage(path) ||
      (isJsonFile(path) && !!project?.schemas && (project.holdsSchema(path) || project.holdsScaffold(path))),
    checker: () => import('../../examples/check/check-file'),
    features: () => import('../../examples/features/file-features'),
  },
};
