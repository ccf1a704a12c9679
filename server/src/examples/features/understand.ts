import { nodeAt,type JsonNode } from '../../json/tree';
import { own,type JsonValue } from '../../json/value';
import type { Understanding } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { readAnnotation } from '../annotation';
import { bind,matchExample,type Binding } from '../binding';
import { annotationFor } from '../values';

export function bindingOf(site: JsonSite): Binding | undefined {
  const comment = site.fence?.annotations.at(-1);
  const binding = comment && bind(site, annotationFor(site, readAnnotation(comment)));
  return binding && !('code' in binding) ? binding : undefined;
}

export function understand(site: JsonSite): Understanding | undefined {
  const binding = bindingOf(site);
  const payload = binding && nodeAt(site.root, ...binding.annotation.extract);
  return payload && understandPayload(binding, payload);
}

export function understandPayload(binding: Binding, written: JsonNode): Understanding {
  const scaffold = binding.annotation.target.reduce<JsonValue | undefined>(own, binding.scaffold?.value);
  const { match, payload } = matchExample(binding, written);
  return { match, payload, scaffold };
}
