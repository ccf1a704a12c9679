import { headerOf, LOOSE_START_LINE, type HttpHead } from '../../../../notation/http/head';
import { nodeAt, stringAt, type JsonNode } from '../../../../notation/tree';
import type { Fence } from '../../../../page/page';
import { hasPlaceholder } from '../../../../schema/explain/string-formats';
import type { JsonSite } from '../../../../workspace/format';

// A message holds no offset and no node, so that it stays true while its block moves about the page.

interface InBlock {
  /** Its index among the block's values. */
  value: number;
  /** The values of those of its HTTP headers that may name a version. */
  versions: string[];
}

export interface Request extends InBlock {
  kind: 'request';
  method: string;
  /** As written, with any further lines of its query. */
  target: string;
  host?: string;
}

export interface Response extends InBlock {
  kind: 'response';
  status: string;
}

interface RpcMessage extends InBlock {
  /** Its index in a batch. */
  item?: number;
  /** As JSON; absent if it is left out, elided or a placeholder. */
  id?: string;
}

export interface Call extends RpcMessage {
  kind: 'call';
  method: string;
  /** The tool that an MCP `tools/call` names. */
  tool?: string;
}

export interface Result extends RpcMessage {
  kind: 'result';
}

export type Message = Request | Response | Call | Result;

export const TOOL_CALL = 'tools/call';

const LEADING_COMMENTS = /^(?:\s*\n|[ \t]*(?:#|\/\/).*\n)*/;
const WORD = String.raw`(?:\{\{[^{}\n]{0,80}\}\}|<[^<>\n]{0,80}>|\S)+`;
const TARGET = new RegExp(String.raw`^${WORD}(?:\s+(?:(?=[?&])|(?<=[?&]\s+)(?=[\w.-]+=))${WORD})*`);
const LONGEST_TARGET = 4000;

/** Parses nothing. */
export function mayHoldMessages({ body, closed }: Fence): boolean {
  return closed && (LOOSE_START_LINE.test(body.replace(LEADING_COMMENTS, '')) || body.includes('jsonrpc'));
}

export function messagesIn({ values }: JsonSite): Message[] {
  return values.flatMap((site, value) => {
    const { http, root } = site;
    const place = { value, versions: http ? versionsIn(http) : [] };
    const items = root.kind === 'array' ? root.items.map((node, item) => ({ node, item })) : [{ node: root }];
    return [
      ...(http && http !== values[value - 1]?.http ? httpMessage(site, http, place) : []),
      ...items.flatMap(({ node, ...item }) => rpcMessage(node, { ...place, ...item })),
    ];
  });
}

export function rpcNodeOf({ root }: JsonSite, { item }: Call | Result): JsonNode {
  return (item === undefined ? undefined : nodeAt(root, item)) ?? root;
}

function httpMessage({ fence }: JsonSite, http: HttpHead, place: InBlock): Message[] {
  const { method, status, spans } = http;
  if (status !== undefined) return [{ ...place, kind: 'response', status }];
  if (!method || !fence || !spans.target) return [];
  const from = spans.target.start - fence.bodyStart;
  const target = TARGET.exec(fence.body.slice(from, from + LONGEST_TARGET))?.[0] ?? '';
  return [{ ...place, kind: 'request', method, target, host: headerOf(http, 'host')?.value }];
}

function rpcMessage(node: JsonNode, place: Omit<RpcMessage, 'id'>): Message[] {
  if (!nodeAt(node, 'jsonrpc')) return [];
  const id = idOf(nodeAt(node, 'id'));
  if (!nodeAt(node, 'method')) return [{ ...place, kind: 'result', id }];
  const method = stringAt(node, 'method') ?? '';
  const tool = method === TOOL_CALL ? (stringAt(node, 'params', 'name') ?? '') : undefined;
  return [{ ...place, kind: 'call', id, method, tool }];
}

function idOf(node: JsonNode | undefined): string | undefined {
  const isReal = node?.kind === 'number' || (node?.kind === 'string' && !hasPlaceholder(node.value));
  return isReal ? JSON.stringify(node.value) : undefined;
}

function versionsIn({ headers }: HttpHead): string[] {
  return headers.flatMap(({ name, value }) => (/version|^accept$|^content-type$/i.test(name) ? [value] : []));
}
