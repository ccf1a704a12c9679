import type { Format } from '../../workspace/format';
import { HINT, isManifest, isSignalFile } from './recognise';
import { MANIFEST_RULES } from './rules';

export const manifest: Format = {
  rules: MANIFEST_RULES,
  json: {
    hint: HINT,
    isCarried: true,
    // A duplicate key is an error from 0.4, where the core would only warn.
    ownsSyntax: true,
    claims: (site) => isManifest(site) || isSignalFile(site),
    checker: () => import('./check'),
    features: () => import('./features'),
  },
  starters: async (site) => (await import('./features/starters')).starters(site),
};
