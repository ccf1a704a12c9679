import { holdsCommands } from '../../notation/curl';
import { headerOf, startLineOf, type HttpHead } from '../../notation/http/head';
import { keptByBody } from '../../page/by-body';
import type { InBlock, Message } from '../../page/exchanges';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import { MAY_HOLD_RPC, rpcMessagesIn } from '../json-rpc';

const LEADING_COMMENTS = /^(?:\s*\n|[ \t]*(?:#|\/\/).*\n)*/;
const WORD = String.raw`(?:\{\{[^{}\n]{0,80}\}\}|<[^<>\n]{0,80}>|\S)+`;
const TARGET = new RegExp(String.raw`^${WORD}(?:\s+(?:(?=[?&])|(?<=[?&]\s+)(?=[\w.-]+=))${WORD})*`);
const OUTPUT_LANGUAGES = /json|^(?:te?xt|plain(?:text)?|console|output|(?:ba)?sh|shell|)$/i;
const LONGEST_TARGET = 4000;

/** Parses nothing. */
export const mayHoldMessages = keptByBody((fence): boolean => {
  const { body, closed, language } = fence;
  const startLine = startLineOf(language.toLowerCase() === 'http');
  return (
    closed && (startLine.test(body.replace(LEADING_COMMENTS, '')) || MAY_HOLD_RPC.test(body) || holdsCommands(fence))
  );
});

/** It starts as JSON or an event stream does. */
export function mayBeOutput({ body, closed, language }: Fence): boolean {
  return (
    closed && OUTPUT_LANGUAGES.test(language) && /^\s*(?:[{[]|(?:data|event):)/.test(body.replace(LEADING_COMMENTS, ''))
  );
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
  const { method, status, spans, command } = http;
  if (status !== undefined) return [{ ...place, kind: 'response', status }];
  if (!method || !fence || !spans.target) return [];
  const request = { ...place, kind: 'request', method, host: headerOf(http, 'host')?.value } as const;
  if (command)
    return [
      { ...request, target: http.target.slice(0, LONGEST_TARGET), command: { printsResponse: command.printsResponse } },
    ];
  const from = spans.target.start - fence.bodyStart;
  const target = TARGET.exec(fence.body.slice(from, from + LONGEST_TARGET))?.[0] ?? '';
  return [{ ...request, target }];
}

function versionsIn({ headers }: HttpHead): string[] {
  return headers.flatMap(({ name, value }) => (/version|^accept$|^content-type$/i.test(name) ? [value] : []));
}
