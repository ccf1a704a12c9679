import { isJsonFile } from '../../base/paths';
import type { Format } from '../../workspace/format';
import { isSelfDescribing } from './payload/recognise';
import { UCP_RULES } from './rules';
import { UCP_CONVENTION } from './ucp-convention';
import { VISIBILITY_MARK } from './visibility-keywords';

export const ucp: Format = {
  rules: UCP_RULES,
  convention: UCP_CONVENTION,
  layout: {
    schemas: 'source/schemas',
    apis: ['source/services', 'source/handlers'],
    mark: VISIBILITY_MARK,
    annotation: 'ucp:example',
  },
  variables: { ucp_version: '2026-04-08' },
  json: {
    hint: /"ucp"/,
    ownsSyntax: true,
    claims: isSelfDescribing,
    checker: () => import('./payload/check-payload'),
    features: () => import('./payload/payload-features'),
  },
  file: {
    claims: ({ project, path }) =>
      !!project?.schemas && (project.holdsScaffold(path) ? isJsonFile(path) : project.holdsSchema(path)),
    checker: () => import('./check-scaffold'),
    features: () => import('./file-features'),
  },
};
