import { warning, type Rules } from '../../../base/finding';

export const ENVELOPE_RULES: Rules = {
  'api/route': warning("A [request's](envelopes.md) path is one misspelt away from a route."),
  'api/method': warning('The route lacks this HTTP method, or a JSON-RPC method is one misspelt away from one.'),
  'api/status': warning('The operation does not list the status of the response.'),
  'api/parameter': warning(
    'A path or query value breaks its schema, or a JSON-RPC parameter is missing, unknown or wrong.',
  ),
  'api/body': warning("A value in an HTTP body or a JSON-RPC result breaks the operation's schema."),
  'api/field': warning('A field in a body, parameter or result is unknown, deprecated, or omitted from that message.'),
  'api/unchecked': warning('A fault in an API document or its schemas kept a message from being compared with it.'),
};
