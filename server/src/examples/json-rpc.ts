import { nodeAt, stringAt, type JsonNode } from '../notation/tree';
import type { Call, InBlock, Result } from '../page/exchanges';
import { hasPlaceholder } from '../schema/explain/string-formats';
import { nearMiss } from '../text/near-miss';

export const RPC_MEMBERS: ReadonlySet<string> = new Set(['jsonrpc', 'id', 'method', 'params', 'result', 'error']);
export const MAY_HOLD_RPC = /jsonrpc|\b(?:method|result|error)["']?\s*:/;
/** MCP's method for calling a tool, which `params.name` names. */
export const TOOL_CALL = 'tools/call';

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

/** The message that a value is, or those of its batch. */
export function rpcMessagesIn(root: JsonNode, place: InBlock): (Call | Result)[] {
  const items = root.kind === 'array' ? root.items.map((node, item) => ({ node, item })) : [{ node: root }];
  return items.flatMap(({ node, ...item }): (Call | Result)[] => {
    const isMarked = !!nodeAt(node, 'jsonrpc');
    if (!isMarked && !isRpcMessage(node)) return [];
    const message = { ...place, ...item, id: idOf(nodeAt(node, 'id')), isMarked };
    if (!nodeAt(node, 'method')) return [{ ...message, kind: 'result' }];
    const method = stringAt(node, 'method') ?? '';
    const tool = method === TOOL_CALL ? (stringAt(node, 'params', 'name') ?? '') : undefined;
    return [{ ...message, kind: 'call', method, tool }];
  });
}

export function rpcNodeOf({ root }: { root: JsonNode }, { item }: Call | Result): JsonNode {
  return (item === undefined ? undefined : nodeAt(root, item)) ?? root;
}

function idOf(node: JsonNode | undefined): string | undefined {
  const isReal = node?.kind === 'number' || (node?.kind === 'string' && !hasPlaceholder(node.value));
  return isReal ? JSON.stringify(node.value) : undefined;
}
