import type { ExampleConvention } from '../../examples/convention';
import { conjunctsOf } from '../../schema/all-of';
import { hidesSiblings } from '../../schema/constraints';
import type { Schema } from '../../schema/load/schema';
import type { Direction } from '../../schema/visibility';

/** In an API, a `readOnly` field is omitted from requests and a `writeOnly` one from responses. */
export const API_CONVENTION: ExampleConvention = {
  protocol: async () => (await import('./route-evidence')).ROUTES,
  visibilityKeyword,
  settingsOf: (property, direction) =>
    new Map(visibilityKeyword(property, direction) ? [[undefined, { visibility: 'omit' }]] : []),
};

function visibilityKeyword(property: Schema, direction: Direction): string | undefined {
  if (!property.file.dialect.inApi) return undefined;
  const keyword = direction === 'request' ? 'readOnly' : 'writeOnly';
  const isLeaf = property.get('$ref') === undefined && property.get('allOf') === undefined;
  const saysSo = (part: Schema): boolean => part.get(keyword) === true && !hidesSiblings(part);
  return (isLeaf ? [property] : conjunctsOf([property])).some(saysSo) ? keyword : undefined;
}
