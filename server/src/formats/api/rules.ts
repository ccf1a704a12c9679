import { warning, type Rules } from '../../base/finding';

export const API_RULES: Rules = {
  'api/example': warning(
    'An example inside an [API document](apis.md) breaks its schema, or an OpenRPC example lacks a required parameter or has one too many.',
  ),
  'api/example-form': warning(
    'An Example Object has no value, `examples` is a list where a map belongs or the reverse, or a `serializedValue` is not the JSON that its media type says.',
  ),
  'api/example-name': warning("An OpenRPC example's name is a misspelling of one of its method's parameters."),
  'api/format': warning('A value in an API document does not fit the format `int32`, `int64` or `byte`.'),
  'api/discriminator': warning('The value of a `discriminator` field names no schema.'),
};
