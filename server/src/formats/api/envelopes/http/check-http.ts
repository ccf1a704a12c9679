import type { Finding } from '../../../../base/finding';
import type { Request } from '../../../../page/exchanges';
import { spanOf } from '../../../../text/span';
import { didYouMean, listOf, quote } from '../../../../text/wording';
import type { JsonSite } from '../../../../workspace/format';
import { checkPayload } from '../payload';
import type { HttpScene } from '../scene';
import { mildest } from '../versions';
import { bodiesOf, responseFor, statusesOf } from './bodies';
import type { Alignment } from './find-route';
import type { Route } from './routes';
import { PHRASES } from './status-phrases';
import { changeTo, checkUrlValues } from './url-values';

export function checkHttp(scene: HttpScene): Finding[] {
  return scene.status === undefined ? checkRequest(scene) : checkResponse(scene, scene.status);
}

function checkRequest({ site, request, address, found, instead }: HttpScene): Finding[] {
  const origin = site.http?.spans.target?.start ?? 0;
  const [first] = instead;
  if (first?.misspelt) {
    const { misspelt, operation } = first;
    const token = { text: misspelt.text, start: origin + misspelt.start, end: origin + misspelt.end };
    const written = request.target.slice(address.path.start, address.path.end);
    return [
      {
        ...spanOf(token),
        code: 'api/route',
        message: `${quote(written)} is not a route${didYouMean(operation.path)}`,
        related: operation.item.cite('the route is declared here'),
        fixes: [changeTo(token, misspelt.meant)],
      },
    ];
  }
  if (first) return lackingMethod(site, request, first.operation, instead);
  return mildest(found, (alignment) => [
    ...checkUrlValues(site.document, alignment, address, origin),
    ...checkBody(site, alignment.operation),
  ]);
}

function checkResponse({ site, found }: HttpScene, status: string): Finding[] {
  // An interim response is never listed.
  if (!/^[2-5](?:\d\d|xx)$/i.test(status)) return [];
  return mildest(found, ({ operation }) =>
    responseFor(operation, status) ? checkBody(site, operation, status) : unlistedStatus(site, operation, status),
  );
}

function checkBody(site: JsonSite, route: Route, status?: string): Finding[] {
  return site.parsed.sound ? mildest(bodiesOf(site, route, status), (body) => checkPayload(site, body)) : [];
}

function lackingMethod({ http }: JsonSite, { method }: Request, route: Route, offered: Alignment[]): Finding[] {
  const methods = [...new Set(offered.map(({ operation }) => operation.method))];
  const span = http?.spans.method;
  // Servers answer these without their documents saying so.
  if (!span || method === 'OPTIONS' || (method === 'HEAD' && methods.includes('GET'))) return [];
  return [
    {
      ...span,
      code: 'api/method',
      message: `${route.path} has no ${method}; it takes ${listOf(methods, 'or')}`,
      related: route.item.cite('the route is declared here'),
      fixes: methods.map((each) => ({ ...changeTo(span, each), preferred: methods.length === 1 })),
    },
  ];
}

function unlistedStatus({ http, document }: JsonSite, route: Route, status: string): Finding[] {
  const listed = statusesOf(route).map(([key]) => key);
  const span = http?.spans.status;
  if (!span || listed.length === 0) return [];
  const phrase = /^(?: [A-Za-z'-]+)*/.exec(document.text.slice(span.end, document.lineAt(span.end).end))?.[0] ?? '';
  const alike = listed.filter((each) => each[0] === status[0] && (phrase === '' || PHRASES.has(each)));
  const line = { start: span.start, end: span.end + phrase.length };
  return [
    {
      ...span,
      code: 'api/status',
      message: `${route.label} does not list the status ${status}; it lists ${listOf(listed, 'and')}`,
      related: route.definition.cite('its responses are listed here', 'responses'),
      fixes: alike.map((each) => ({
        ...changeTo(line, phrase === '' ? each : `${each} ${PHRASES.get(each)}`),
        preferred: alike.length === 1,
      })),
    },
  ];
}
