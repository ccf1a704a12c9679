import type { JsonNode } from '../notation/tree';
import { nearMiss } from '../text/near-miss';

export const RPC_MEMBERS: ReadonlySet<string> = new Set(['jsonrpc', 'id', 'method', 'params', 'result', 'error']);

/** Docs often leave `jsonrpc` out, so two of the other members and nothing else will do. */
export function isRpcMessage(node: JsonNode): boolean {
  if (node.kind !== 'object' || node.parent) return false;
  if (node.members.has('jsonrpc')) return true;
  if (node.members.size > RPC_MEMBERS.size) return false;
  const others = [...node.members.keys()].filter((name) => !RPC_MEMBERS.has(name));
  if (others.length === 0) return node.members.size > 1;
  return others.length === 1 && node.members.size > 2 && nearMiss(others[0] ?? '', ['jsonrpc']) !== undefined;
}

/** The value of one of a message's own members, which a schema of its method need not declare. */
export function isRpcMember({ member, parent }: JsonNode): boolean {
  return !!member && !!parent && RPC_MEMBERS.has(member.name) && isRpcMessage(parent);
}
