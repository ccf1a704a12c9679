import type { Format } from '../../../workspace/format';
import { holdsMessage, MESSAGE_HINT } from '../keyless/recognise';
import { IOTA_RULES } from './rules';

export const iota: Format = {
  rules: IOTA_RULES,
  json: {
    hint: MESSAGE_HINT,
    isCarried: true,
    claims: (site) => holdsMessage('iota', site),
    checker: () => import('./check'),
    features: () => import('../keyless/features'),
  },
  starters: async () => (await import('./starters')).STARTERS,
};
