import { error, unchecked, warning, type Rules } from '../../base/finding';

export const UCP_RULES: Rules = {
  'example/unportable-elision': {
    severity: 'info',
    summary: "The elision is sound, but UCP's own checker would fail the example for it.",
  },
  'example/capability-entry': warning(
    "An entry in `capabilities` breaks the `business_schema`, `platform_schema` or `response_schema` in that capability's own schema.",
  ),
  'example/reserved-member': warning('A `ucp` member breaks `ucp.json#/$defs/members`.'),
  'payload/refused': warning(
    "`ucp-schema` would refuse a JSON payload: it lists no capability, a `schema` address lies outside its capability's domain, or an extension of a container has no shapes by operation.",
  ),
  'payload/capabilities': error(
    "A JSON payload's `ucp.capabilities` do not lead to exactly one root, or break an extension's `requires`.",
  ),
  'payload/unknown-capability': unchecked('A JSON payload lists a capability that has no local schema.'),
  'scaffold/invalid': error('A scaffold is not JSON, or breaks the schema that it is named for.'),
  'scaffold/incomplete': warning('A scaffold lacks a required field.'),
  'schema/visibility': unchecked(
    'A `ucp_request` or `ucp_response` is malformed, or weakens a field that an `allOf` sibling requires.',
  ),
  'schema/requires': error(
    '`requires` is malformed, or names a capability absent from `$defs`. Only a warning for `min` above `max` and for an unknown key.',
  ),
  'schema/unknown-op': warning(
    'An operation in `ucp_request` or `ucp_response` is a near miss for a usual one, or for one that the schemas use more.',
  ),
  'schema/missing-id': warning('A UCP schema has no `$id`.'),
};
