import { warning, type Rules } from '../../base/finding';

export const API_RULES: Rules = {
  'api/example': warning(
    'An example inside an [API document](apis.md) breaks its schema, or an OpenRPC example lacks a required parameter or has one too many.',
  ),
};
