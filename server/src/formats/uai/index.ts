import { holdsMessage, MESSAGE_HINT } from '../../keyless/recognise';
import type { Format } from '../format';
import { UAI_RULES } from './rules';

export const uai: Format = {
  rules: UAI_RULES,
  json: {
    hint: MESSAGE_HINT,
    claims: (site) => holdsMessage('uai', site),
    checker: () => import('./check'),
    features: () => import('../../keyless/features'),
  },
  // Only for the editor features of annotated messages, IOTA-1's included; they are checked as JSON.
  file: {
    claims: ({ workspace: { files }, workspace, path }) =>
      files.isOpen(path) && workspace.isPage(path) && MESSAGE_HINT.test(files.document(path)?.text ?? ''),
    checker: () => Promise.resolve({ check: () => ({ findings: [] }) }),
    features: () => import('../../keyless/annotated-features'),
  },
  starters: async (site) => (await import('./starters')).starters(site),
};
