import type { Format } from '../workspace/format';
import { demandsAnnotation } from './demands-annotation';
import { EXAMPLE_RULES } from './rules';

/** A block against the schema that its annotation names, and the schemas themselves. */
export const examples: Format = {
  rules: EXAMPLE_RULES,
  readsAnnotations: true,
  json: {
    ownsSyntax: true,
    claims: (site) => !!site.project?.infers(site.path) || demandsAnnotation(site),
    checker: () => import('./check/check-include'),
    features: () => import('./features/block-features'),
  },
  groundsOf: async (file) => (await import('./infer/habits')).groundsOf(file),
  starters: async (site) => (await import('./features/starters')).starters(site),
  file: {
    claims: ({ workspace, project, path }) =>
      workspace.isPage(path) ||
      (path === project?.configFile?.path && project.rules.all.length > 0) ||
      (!!project?.holdsSchema(path) && !project.holdsScaffold(path)),
    checker: () => import('./check/check-file'),
    features: () => import('./features/file-features'),
  },
};
