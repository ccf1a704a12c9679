import { headerOf, LOOSE_START_LINE, type HttpHead } from '../../notation/http/head';
import type { InBlock, Message } from '../../page/exchanges';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import { MAY_HOLD_RPC, rpcMessagesIn } from '../json-rpc';

const LEADING_COMMENTS = /^(?:\s*\n|[ \t]*(?:#|\/\/).*\n)*/;
const WORD = String.raw`(?:\{\{[^{}\n]{0,80}\}\}|<[^<>\n]{0,80}>|\S)+`;
const TARGET = new RegExp(String.raw`^${WORD}(?:\s+(?:(?=[?&])|(?<=[?&]\s+)(?=[\w.-]+=))${WORD})*`);
const LONGEST_TARGET = 4000;

/** Parses nothing. */
export function mayHoldMessages({ body, closed }: Fence): boolean {
  return closed && (LOOSE_START_LINE.test(body.replace(LEADING_COMMENTS, '')) || MAY_HOLD_RPC.test(body));
}

export function messagesIn({ values }: JsonSite): Message[] {
  return values.flatMap((site, value) => {
    const { http, root } = site;
    const place = { value, versions: http ? versionsIn(http) : [] };
    return [
      ...(http && http !== values[value - 1]?.http ? httpMessage(site, http, place) : []),
      ...rpcMessagesIn(root, place),
    ];
  });
}

function httpMessage({ fence }: JsonSite, http: HttpHead, place: InBlock): Message[] {
  const { method, status, spans } = http;
  if (status !== undefined) return [{ ...place, kind: 'response', status }];
  if (!method || !fence || !spans.target) return [];
  const from = spans.target.start - fence.bodyStart;
  const target = TARGET.exec(fence.body.slice(from, from + LONGEST_TARGET))?.[0] ?? '';
  return [{ ...place, kind: 'request', method, target, host: headerOf(http, 'host')?.value }];
}

function versionsIn({ headers }: HttpHead): string[] {
  return headers.flatMap(({ name, value }) => (/version|^accept$|^content-type$/i.test(name) ? [value] : []));
}
