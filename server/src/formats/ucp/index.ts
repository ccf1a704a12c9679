import { isJsonFile } from '../../base/paths';
import type { Format } from '../../workspace/format';
import { demandsAnnotation, isSelfDescribing } from './recognise';
import { UCP_RULES } from './rules';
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
    checker: () => import('./check/example'),
    features: () => import('./features/example'),
  },
  file: {
    claims: ({ workspace, project, path }) =>
      workspace.isPage(path) ||
      (isJsonFile(path) && !!project?.schemas && (project.holdsSchema(path) || project.holdsScaffold(path))),
    checker: () => import('./check/file'),
    features: () => import('./features/file'),
  },
};
