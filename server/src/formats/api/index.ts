import type { Format } from '../../workspace/format';
import { API_CONVENTION } from './api-convention';
import { apiDocumentAt, forgetChanged, ownersOf } from './documents';
import { API_RULES } from './rules';

/** OpenAPI, Swagger and OpenRPC. */
export const api: Format = {
  rules: API_RULES,
  convention: API_CONVENTION,
  file: {
    claims: (place) => ownersOf(place).length > 0 || apiDocumentAt(place) !== undefined,
    checker: () => import('./embedded/check'),
    features: () => import('./embedded/features'),
  },
  changed: forgetChanged,
};
