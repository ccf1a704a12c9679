import { blocksIn } from '../../../../examples/exchanges/blocks';
import { isClosed, valuesIn } from '../../../../features/allowed-values';
import { isInBody } from '../../../../page/page';
import { readPage } from '../../../../page/read-page';
import { conjunctsOf } from '../../../../schema/all-of';
import type { Span } from '../../../../text/span';
import type { Completion } from '../../../../workspace/feature-types';
import type { FileSite } from '../../../../workspace/format';
import { addressOf, isLocal } from '../http/address';
import { statusesOf } from '../http/bodies';
import { querySlotsOf } from '../http/parameters';
import { routesOf, type Route } from '../http/routes';
import { Fit, fitOf } from '../http/servers';
import { PHRASES } from '../http/status-phrases';
import { followed } from '../operation';
import { scenesAt, scenesOf } from '../scene';
import { describeParameter, describeResponse, describeRoute } from './describe-api';
import { MOST_STARTERS, requestTo } from './starters';

const START_LINE_SO_FAR = /^[ \t>]*(?:([A-Z]+)[ \t]+(\S*)|HTTP\/[\d.]+[ \t]+(\d*)|([A-Za-z]*))$/;

/** Routes, query parameters and statuses, on a request or status line that may be half typed. */
export function completeHttp(file: FileSite, offset: number): Completion[] | undefined {
  const { document } = file;
  const line = document.lineAt(offset);
  const typed = START_LINE_SO_FAR.exec(document.text.slice(line.start, offset));
  if (!typed) return completeCommand(file, offset);
  const { fences, otherFences, codeFences } = readPage(document);
  const fence = [...fences, ...otherFences, ...codeFences].find((each) => isInBody(each, offset));
  const isFirst = fence?.body.slice(0, line.start - fence.bodyStart).trim() === '';
  const isHttp = fence?.language.toLowerCase() === 'http';
  if (!isFirst && !isHttp) return completeCommand(file, offset);

  const [, method, target = '', status, word = ''] = typed;
  const after = document.text.slice(offset, line.end);
  const upTo = (length: number, rest: RegExp): Span => ({
    start: offset - length,
    end: offset + (rest.exec(after)?.[0].length ?? 0),
  });
  if (status !== undefined) return statuses(file, upTo(status.length, /^.*/));
  if (method === undefined) {
    const isBlank = isFirst && isHttp && after.trim() === '';
    const isEmpty = fence?.body.trim() === word;
    const whole = (route: Route, i: number): Completion => {
      const lines = isEmpty && i < MOST_STARTERS ? requestTo(route) : route.label;
      const text = lines.replaceAll('\n', () => document.eol + document.prefixAt(offset));
      return { ...offer(file, route, upTo(word.length, /^/), text), label: route.label, filterText: route.label };
    };
    return isBlank ? routesOf(file).map(whole) : undefined;
  }
  if (target.includes('?')) return query(file, offset, target, upTo);
  const routes = routesOf(file).filter((route) => route.method === method);
  return routes.map((route) => offer(file, route, upTo(routePartOf(target, route).length, /^[^\s?]*/), route.path));
}

/** The same, in the address of a command. */
function completeCommand(file: FileSite, offset: number): Completion[] | undefined {
  const { site, request } = scenesAt(file, offset).http ?? {};
  const command = site?.http?.command;
  const index = command?.target.indexAt(offset);
  if (!command || !request || index === undefined) return undefined;
  const { target } = command;
  const [typed, after] = [request.target.slice(0, index), request.target.slice(index)];
  const upTo = (length: number, rest: RegExp): Span => {
    const { start, end } = target.place({ start: index - length, end: index + (rest.exec(after)?.[0].length ?? 0) });
    return { start: Math.min(start, offset), end: Math.max(end, offset) };
  };
  const { host, path } = addressOf(request);
  const mayBeMeant = (route: Route): boolean =>
    (route.method === request.method || !command.isMethodGiven) &&
    index >= path.start &&
    fitOf(route.servers, isLocal(host) ? undefined : host, []) > Fit.None;
  const offered = typed.includes('?')
    ? query(file, offset, typed, upTo)
    : routesOf(file)
        .filter(mayBeMeant)
        .map((route) => offer(file, route, upTo(routePartOf(typed, route).length, /^[^\s?]*/), route.path));
  return offered.map((item) => {
    const { text } = target.write(item);
    const lengthOf = (part: string): number => target.write({ ...item, end: item.start, text: part }).text.length;
    const { cursor } = item;
    return {
      ...item,
      text,
      cursor: cursor && {
        start: lengthOf(item.text.slice(0, cursor.start)),
        end: lengthOf(item.text.slice(0, cursor.end)),
      },
    };
  });
}

/** What is typed of the route, after any origin and prefix. */
function routePartOf(target: string, { servers, segments: [first = ''] }: Route): string {
  const { path, segments } = addressOf({ target });
  const isPrefix = (text: string, i: number): boolean =>
    !first.startsWith(text) && (/^(?:api|v\d+)$/.test(text) || servers.some(({ prefix }) => prefix[i] === text));
  const inRoute = segments.findIndex(({ text }, i) => !isPrefix(text, i));
  const prefix = segments.slice(0, inRoute < 0 ? undefined : inRoute);
  return target.slice(prefix.at(-1)?.end ?? path.start);
}

function offer(file: FileSite, route: Route, span: Span, text: string): Completion {
  const { definition } = route;
  const parameter = /\{[^{}\s]+\}/.exec(text);
  return {
    ...span,
    label: text,
    kind: 'value',
    text,
    // A parameter's name must not match the value that is typed for it.
    filterText: text.slice(0, text.indexOf('{', span.end - span.start) + 1 || undefined),
    cursor: parameter ? { start: parameter.index, end: parameter.index + parameter[0].length } : undefined,
    detail: definition.text('summary') ?? definition.text('operationId'),
    markdown: describeRoute(file, route),
  };
}

function query(
  file: FileSite,
  offset: number,
  target: string,
  upTo: (length: number, rest: RegExp) => Span,
): Completion[] {
  const { found, address } = scenesAt(file, offset).http ?? {};
  const parameters = found?.[0] && querySlotsOf(found[0].operation);
  const [name = '', value] = (target.split(/[?&]/).at(-1) ?? '').split('=');
  if (value !== undefined) {
    const own = conjunctsOf([parameters?.get(name)?.schema ?? []].flat());
    const items = own.flatMap(({ keywords }) => keywords.array?.rest ?? []);
    const span = upTo(value.length - value.lastIndexOf(',') - 1, /^[^\s&,]*/);
    const schemas = items.length > 0 ? items : own;
    const isOneOfMany = !isClosed(schemas);
    return valuesIn(schemas).flatMap((each) =>
      typeof each === 'object'
        ? []
        : { ...span, label: `${each}`, kind: 'value', text: encodeURIComponent(each), isOneOfMany },
    );
  }
  const span = upTo(name.length, /^[^\s&=]*=?/);
  const given = address?.query.map((pair) => pair.name.text) ?? [];
  return [...(parameters ?? [])]
    .filter(([label]) => label === name || !given.includes(label))
    .map(([label, slot]) => ({
      ...span,
      label,
      kind: 'field',
      text: `${label}=`,
      markdown: describeParameter(file, slot.declaration, slot),
      continues: true,
    }));
}

/** Those of the last request before the cursor, since a line with no status yet is no message. */
function statuses(file: FileSite, span: Span): Completion[] {
  const last = blocksIn(file)
    .filter(({ fence }) => fence.start < span.start)
    .flatMap(scenesOf)
    .filter((scene) => 'request' in scene)
    .findLast(({ site, status }) => status === undefined && site.span.start < span.start);
  const route = last?.found[0]?.operation;
  return (route ? statusesOf(route) : []).flatMap(([status, written]) => {
    const response = followed(written);
    if (!route || !response || !/^\d+$/.test(status)) return [];
    const text = `${status} ${PHRASES.get(status) ?? ''}`.trim();
    return {
      ...span,
      label: text,
      kind: 'value',
      text,
      filterText: status,
      markdown: describeResponse(file, route, status, response),
    };
  });
}
