import type { Finding } from '../../base/finding';
import { locate,type JsonNode } from '../../json/tree';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import type { JsonSite } from '../../workspace/format';
import { isRpcMember } from '../json-rpc';

/** Text that describes a value instead of being one: `accept | decline`, `YYYY-MM-DD`, `integer`. */
const DESCRIPTION = /\|| or |^y{4}\W?m{2}|^(?:string|integer|number|boolean|object|array)(?:\W|$)/i;

/** Whether a finding is about something that the author did on purpose, having promised nothing by an annotation. */
export function isExcused({ root, parsed }: JsonSite, { code, start }: Finding): boolean {
  if (code.startsWith('annotation/')) return true;
  const { node, onKey } = locate(root, start + 1) ?? {};
  if (!node || code === 'example/deprecated') return false;
  if (code === 'example/missing-required') return parsed.bare && isOnlyPath(node);
  if (onKey) return hasPlaceholder(node.member?.name ?? '') || (isRpcMember(node) && node.kind !== 'object');
  return node.kind === 'string' && (hasPlaceholder(node.value) || DESCRIPTION.test(node.value));
}

/** In `"windows": { "servicing": true }`, the outer object only says where its one member belongs. */
function isOnlyPath(node: JsonNode | undefined): boolean {
  return !node || (node.kind === 'object' && node.members.size === 1 && isOnlyPath(node.parent));
}
