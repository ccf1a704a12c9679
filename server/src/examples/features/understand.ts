import { nodeAt, type JsonNode } from '../../notation/tree';
import { own, type JsonValue } from '../../notation/value';
import type { Understanding } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { isAnnotated } from '../../workspace/sites';
import { annotationOf, syntheticAnnotation } from '../annotation';
import { bind, matchExample, type Binding } from '../binding';
import { annotationFor } from '../values';

export function bindingOf(site: JsonSite): Binding | undefined {
  const annotation = annotationOf(site);
  const binding = annotation && bind(site, annotationFor(site, annotation));
  return binding && !('code' in binding) ? binding : undefined;
}

export function understand(site: JsonSite): Understanding | undefined {
  return understandUnder(site, bindingOf(site));
}

export function isInferred(site: JsonSite): boolean {
  return !!site.fence && !isAnnotated(site) && !!site.project?.infers(site.path);
}

export async function understandInferred(value: JsonSite): Promise<Understanding | undefined> {
  if (!isInferred(value)) return undefined;
  const { guessFor, valuesToGuess } = await import('../infer/infer');
  const guess = valuesToGuess(value).length > 0 ? await guessFor(value) : undefined;
  return guess && understandAs(value, guess.attributes);
}

export function understandAs(value: JsonSite, attributes: string): Understanding | undefined {
  const binding = bind(value, syntheticAnnotation(attributes, value.span));
  return binding && !('code' in binding) ? understandUnder(value, binding) : undefined;
}

function understandUnder(site: JsonSite, binding: Binding | undefined): Understanding | undefined {
  const payload = binding && nodeAt(site.root, ...binding.annotation.extract);
  return payload && understandPayload(binding, payload);
}

export function understandPayload(binding: Binding, written: JsonNode): Understanding {
  const scaffold = binding.annotation.target.reduce<JsonValue | undefined>(own, binding.scaffold?.value);
  const { match, payload } = matchExample(binding, written);
  return { match, payload, scaffold };
}
