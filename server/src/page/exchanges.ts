// A message holds no offset and no node, so that it stays true while its block moves about the page.

export interface InBlock {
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
  /** Present if a shell command makes it. */
  command?: { printsResponse: boolean };
}

interface Response extends InBlock {
  kind: 'response';
  /** Empty for what a command prints, which shows none. */
  status: string;
}

interface RpcMessage extends InBlock {
  /** Its index in a batch. */
  item?: number;
  /** As JSON; absent if it is left out, elided or a placeholder. */
  id?: string;
  /** It has a `jsonrpc` member, and is not merely shaped like JSON-RPC. */
  isMarked: boolean;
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

/** A message, with the request or call that it answers. */
export interface Turn {
  message: Message;
  answers?: Request | Call;
}
