import type { Starter } from '../../../workspace/feature-types';
import { IOTA_PROFILE } from '../keyless/registry';

export const STARTERS: Starter[] = [
  {
    label: IOTA_PROFILE,
    detail: 'IOTA-1 message',
    value: {
      profile: IOTA_PROFILE,
      uai_version: 'UAI-1',
      locale: 'en',
      direction: 'ltr',
      normalization: 'NFC',
      registry: 'example-registry',
      payload: { intent: 'describe', subject: 'example' },
    },
  },
];
