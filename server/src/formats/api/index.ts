import type { Format } from '../../workspace/format';
import { API_CONVENTION } from './api-convention';
import { forgetChanged, isApiFile } from './documents';
import { API_RULES } from './rules';

/** OpenAPI, Swagger and OpenRPC. */
export const api: Format = {
  rules: API_RULES,
  convention: API_CONVENTION,
  file: {
    claims: isApiFile,
    checker: () => import('./embedded/check'),
    features: () => import('./embedded/features'),
  },
  changed: forgetChanged,
};
