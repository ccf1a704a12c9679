import type { Format } from '../../../workspace/format';
import { holdsMessage, MESSAGE_HINT } from '../keyless/recognise';
import { UAI_RULES } from './rules';

export const uai: Format = {
  rules: UAI_RULES,
  json: {
    hint: MESSAGE_HINT,
    isCarried: true,
    claims: (site) => holdsMessage('uai', site),
    checker: () => import('./check'),
    features: () => import('../keyless/features'),
  },
  starters: async (site) => (await import('./starters')).starters(site),
};
