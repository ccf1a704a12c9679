import { relative } from '../../../../base/paths';
import { fileLink, firstText, typeLabel } from '../../../../features/describe';
import { conjunctsOf } from '../../../../schema/all-of';
import type { Schema } from '../../../../schema/load/schema';
import { markdownCode, markdownProse, markdownText } from '../../../../text/escape';
import { quote } from '../../../../text/wording';
import type { FilePlace } from '../../../../workspace/format';
import { statusesOf } from '../http/bodies';
import type { Slot } from '../http/parameters';
import type { Route } from '../http/routes';
import type { Method } from '../rpc/methods';

const MOST_VALUES = 30;

export function describeRoute(place: FilePlace, route: Route): string {
  const statuses = statusesOf(route).map(([status]) => markdownCode(status));
  const name = route.definition.text('operationId');
  return describePart(
    place,
    route.definition,
    [bold(route.label), name && markdownCode(name)],
    listed('Responses', statuses),
  );
}

export function describeMethod(place: FilePlace, { label, definition, parameters }: Method): string {
  const names = parameters.flatMap((each) =>
    each ? `${markdownCode(each.text('name') ?? '')}${each.get('required') === true ? '' : ' (optional)'}` : [],
  );
  return describePart(place, definition, [bold(label)], listed('Parameters', names));
}

export function describeResponse(place: FilePlace, route: Route, status: string, response: Schema): string {
  return describePart(place, response, [bold(status), markdownText(route.label)]);
}

/** Of either kind of API. */
export function describeParameter(place: FilePlace, parameter: Schema, slot?: Slot): string {
  const schemas = conjunctsOf([slot?.schema ?? parameter.child('schema') ?? []].flat());
  const [type, where] = [typeLabel(schemas), parameter.text('in')];
  const heading = [
    bold(slot?.name ?? parameter.text('name') ?? ''),
    type && markdownCode(type),
    `${parameter.get('required') === true ? 'required' : 'optional'} ${where ? `${markdownText(where)} ` : ''}parameter`,
  ];
  const allowed = schemas.flatMap(({ keywords }) => keywords.choices)[0]?.allowed.slice(0, MOST_VALUES) ?? [];
  const inherited = parameter.text('description') ? undefined : firstText(schemas, 'description');
  const choices = listed(
    'One of',
    allowed.map((value) => markdownCode(quote(value))),
  );
  return describePart(place, parameter, heading, inherited && markdownProse(inherited), choices);
}

type Text = string | undefined;

function describePart({ project }: FilePlace, part: Schema, heading: Text[], ...details: Text[]): string {
  const { path, document } = part.file;
  return [
    heading.filter(Boolean).join(' · '),
    ...['summary', 'description'].map((key) => markdownProse(part.text(key) ?? '')),
    ...details,
    part.get('deprecated') === true && 'Deprecated.',
    fileLink(relative(project?.root ?? '/', path), document, part.placeOf()),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function bold(text: string): string {
  return `**${markdownText(text)}**`;
}

function listed(title: string, items: string[]): Text {
  return items.length > 0 ? `${title}: ${items.join(', ')}` : undefined;
}
