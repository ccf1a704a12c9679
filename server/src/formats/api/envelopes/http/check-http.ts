import { withCode, type Finding } from '../../../../base/finding';
import { targetOf, type HttpHead } from '../../../../notation/http/head';
import { headOf, isHidden } from '../../../../notation/tree';
import { replace } from '../../../../text/span';
import { didYouMean, listOf, quote } from '../../../../text/wording';
import type { JsonSite } from '../../../../workspace/format';
import { joinAlike } from '../../../../workspace/habits';
import { checkPayload } from '../payload';
import { bodyValuesOf, type HttpScene } from '../scene';
import { mildest } from '../versions';
import { bodiesOf, responseFor, statusesOf } from './bodies';
import type { Alignment } from './find-route';
import type { Route } from './routes';
import { slipsInCommand } from './slips';
import { PHRASES } from './status-phrases';
import { changeTo, checkUrlValues } from './url-values';

/** These never have a body. */
const BODILESS = /^(?:204|205|304)$/;

export function checkHttp(scene: HttpScene): Finding[] {
  const { site, status, found, instead } = scene;
  if (status !== undefined) return checkResponse(scene, status);
  if (!site.http || found.length + instead.length === 0) return [];
  const { command, error } = site.http;
  // Past a quote that is left open, the words are anything.
  if (command && error && !error.fixes) return withCode('api/command', [error]);
  return [...(command ? slipsInCommand(scene) : []), ...checkRequest(scene, site.http)];
}

function checkRequest(scene: HttpScene, http: HttpHead): Finding[] {
  const { site, request, address, found, instead } = scene;
  const target = targetOf(http);
  const [first] = instead;
  if (first?.misspelt) {
    const { misspelt, operation } = first;
    const span = target.place(misspelt);
    const written = request.target.slice(address.path.start, address.path.end);
    return [
      {
        ...span,
        code: 'api/route',
        message: `${quote(written)} is not a route${didYouMean(operation.path)}`,
        related: operation.item.cite('the route is declared here'),
        fixes: [changeTo(span, misspelt.meant, target)],
      },
    ];
  }
  if (first) return lackingMethod(http, first.operation, instead);
  return mildest(found, (alignment) => [
    ...checkUrlValues(site.document, alignment, address, target),
    ...checkBody(scene, alignment.operation),
  ]);
}

function checkResponse(scene: HttpScene, status: string): Finding[] {
  const { site, found, request } = scene;
  if (status === '') return mildest(found, ({ operation }) => checkBody(scene, operation));
  // An interim response is never listed.
  if (!/^[2-5](?:\d\d|xx)$/i.test(status)) return [];
  return mildest(found, ({ operation }) => {
    if (!responseFor(operation, status)) return unlistedStatus(site, operation, status);
    if (BODILESS.test(status)) return strayBody(site, `a ${status} response`);
    return request.method === 'HEAD' ? strayBody(site, 'the response to a HEAD request') : checkBody(scene, operation);
  });
}

function checkBody(scene: HttpScene, route: Route): Finding[] {
  const check = (value: JsonSite): Finding[] =>
    mildest(bodiesOf(value, route, scene.status), (body) => checkPayload(value, body));
  const values = bodyValuesOf(scene).filter(({ parsed }) => parsed.sound);
  // The chunks of a stream repeat one another's faults.
  const findings = values.flatMap(check);
  return values.length > 1 ? joinAlike(findings, ({ cause }) => cause?.id, 'in this body') : findings;
}

function strayBody({ parsed, root }: JsonSite, response: string): Finding[] {
  if (parsed.empty || !parsed.sound || isHidden(root)) return [];
  return [{ ...headOf(root), code: 'api/stray-body', message: `${response} has no body` }];
}

function lackingMethod({ method, spans, command }: HttpHead, route: Route, offered: Alignment[]): Finding[] {
  const methods = [...new Set(offered.map(({ operation }) => operation.method))];
  const span = spans.method;
  // Servers answer these without their documents saying so.
  if (!span || method === 'OPTIONS' || (method === 'HEAD' && methods.includes('GET'))) return [];
  const implied = command && !command.isMethodGiven ? ', which this command sends' : '';
  return [
    {
      ...span,
      code: 'api/method',
      message: `${route.path} has no ${method}${implied}; it takes ${listOf(methods, 'or')}`,
      related: route.item.cite('the route is declared here'),
      fixes: methods.map((each) => ({
        title: `Change to ${each}`,
        edits: [command?.changeMethod(each) ?? replace(span, each)],
        preferred: methods.length === 1,
      })),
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
