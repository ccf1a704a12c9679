import type { Rules } from '../../../base/finding';
import { envelopeRules } from '../keyless/rules';

export const IOTA_RULES: Rules = {
  ...envelopeRules('iota', 'an IOTA-1'),
  'iota/unpublished-value': { severity: 'warning', summary: '`uai_version` is not a published version.' },
  'iota/locale': { severity: 'error', summary: '`locale` is not a well-formed BCP 47 language tag.' },
  'iota/direction': { severity: 'warning', summary: "`direction` contradicts the locale's script." },
  'iota/normalization': {
    severity: 'warning',
    summary: 'The declared normalization would change some text, or is not a Unicode normalization form.',
  },
  'iota/hidden-character': {
    severity: 'warning',
    summary: 'Text has a private-use character, a bidi control, a variation selector or an invisible control.',
  },
};
