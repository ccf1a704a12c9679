import { isJsonFile } from '../../base/paths';
import type { Format } from '../format';
import { demandsAnnotation, isSelfDescribing } from './recognise';
import { UCP_RULES } from './rules';

export const ucp: Format = {
  rules: UCP_RULES,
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
