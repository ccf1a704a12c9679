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
  'api/unknown-method': warning(
    "A JSON-RPC method is not among those that the project's OpenRPC documents or schemas list, nor marked as an extension.",
  ),
  'api/json-rpc': warning(
    'A JSON-RPC message has the wrong version, an unknown member, or both or neither of `result` and `error`.',
  ),
  'api/stray-body': warning('A response shows a body, though its status or a HEAD request allows it none.'),
  'api/command': warning(
    'The shell would not read a [curl command](envelopes.md#curl) as it is meant: a quote or a backslash is amiss.',
  ),
  'api/body-syntax': warning('The body of a curl command is not JSON, or repeats a key.'),
  'api/unchecked': warning('A fault in an API document or its schemas kept a message from being compared with it.'),
};
