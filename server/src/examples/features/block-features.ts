import type { Diagnostic } from '../../base/finding';
import { isBlankAt, wholeDocument } from '../../features/complete-json';
import { valueForNode } from '../../features/real-value';
import { writeWhole } from '../../notation/edit';
import type { JsonValue } from '../../notation/value';
import { viewName } from '../../schema/explain/label';
import { holds } from '../../text/span';
import type { Action, Features, Starter } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { isAnnotated } from '../../workspace/sites';
import { bindingOf, isInferred, understand, understandInferred, understandPayload } from './understand';

export const features: Features<JsonSite> = {
  understand: async (site) => understand(site) ?? understandInferred(site),

  likely: async (site, offset) =>
    isInferred(site) ? (await import('./likely-schemas')).likelySchemas(site, offset) : undefined,

  async hover(site, offset) {
    const { fence } = site;
    if (!fence || !holds(fence.openingLine, offset) || !isInferred(site)) return undefined;
    return (await import('./block-lens')).explanationHover(site, fence);
  },

  complete(site, offset) {
    const starter = isBlankAt(site, offset) ? wholeExample(site) : undefined;
    return starter && [wholeDocument(site, offset, starter)];
  },

  async actions(site, span, diagnostics) {
    const { fence } = site;
    const isWanting = ({ code }: Diagnostic): boolean =>
      code === 'annotation/missing' || code === 'annotation/unmatched';
    const isEmpty = ({ code }: Diagnostic): boolean => code === 'example/syntax' && site.parsed.empty && !site.http;
    const fills = diagnostics.filter(isEmpty).flatMap((diagnostic) => fillBlock(site, diagnostic));
    const resolves = diagnostics.find(isWanting);
    // Over a selection of many blocks, only those whose diagnostics are in hand get offers.
    const isAsked = fence && (resolves ?? (fence.start <= span.start && span.end <= fence.end));
    if (!isAsked || isAnnotated(site)) return fills;
    return [...fills, ...(await (await import('./annotate-actions')).annotateActions(site, fence, resolves))];
  },

  async lenses(site) {
    const { fence } = site;
    return fence && !fence.shownBy && isInferred(site)
      ? (await import('./block-lens')).inferredLenses(site, fence)
      : [];
  },
};

function fillBlock(site: JsonSite, resolves: Diagnostic): Action[] {
  const { document, fence, root } = site;
  const starter = fence?.closed ? wholeExample(site) : undefined;
  if (!fence || !starter) return [];
  const prefix = document.prefixAt(fence.end);
  const start = fence.bodyStart + (fence.body.trim() === '' ? 0 : fence.body.length);
  const text = prefix + writeWhole(document, root, starter.value, prefix) + document.eol;
  return [
    {
      title: 'Write a valid example',
      kind: 'quickfix',
      resolves,
      preferred: true,
      edits: [{ start, end: fence.bodyStart + fence.body.length, text }],
    },
  ];
}

/** A valid example for the annotation, inside the envelope that `extract=` implies. */
export function wholeExample(site: JsonSite): Starter | undefined {
  const binding = bindingOf(site);
  const known = binding && understandPayload(binding, { kind: 'missing', start: 0, end: 0 });
  const payload = known && valueForNode(known, known.payload);
  if (!binding || payload === undefined) return undefined;
  const { extract, view, given } = binding.annotation;
  const value = extract.reduceRight<JsonValue>(
    (inner, step) => (typeof step === 'string' ? { [step]: inner } : Array<JsonValue>(step + 1).fill(inner)),
    payload,
  );
  return { label: `${given.get('schema')?.value} example`, detail: `the required fields for ${viewName(view)}`, value };
}
