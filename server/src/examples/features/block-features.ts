import type { Diagnostic } from '../../base/finding';
import { isBlankAt,wholeDocument } from '../../features/complete-json';
import { valueForNode } from '../../features/real-value';
import { writeWhole } from '../../json/edit';
import type { JsonValue } from '../../json/value';
import { viewName } from '../../schema/explain/label';
import { count } from '../../text/wording';
import type { Action,Features,Starter } from '../../workspace/feature-types';
import type { JsonSite } from '../../workspace/format';
import { REASON_PLACEHOLDER } from '../annotation';
import { inferAnnotations } from '../infer/infer';
import { annotateFence } from '../write-annotation';
import { bindingOf,understand,understandPayload } from './understand';

export const features: Features<JsonSite> = {
  understand,

  complete(site, offset) {
    const starter = isBlankAt(site, offset) ? wholeExample(site) : undefined;
    return starter && [wholeDocument(site, offset, starter)];
  },

  actions: (site, _span, diagnostics) =>
    diagnostics.flatMap((diagnostic) => {
      if (diagnostic.code === 'annotation/missing') return annotate(site, diagnostic);
      return diagnostic.code === 'example/syntax' && site.parsed.empty && !site.http ? fillBlock(site, diagnostic) : [];
    }),
};

function annotate(site: JsonSite, resolves: Diagnostic): Action[] {
  const { fence } = site;
  if (!fence) return [];
  const action = (title: string, attributes: string): Action => ({
    title,
    kind: 'quickfix',
    resolves,
    edits: [annotateFence(site, fence, attributes)],
  });
  const inferred = inferAnnotations(site).map(({ attributes, errors }, rank) => ({
    ...action(`Annotate: ${attributes}${errors > 0 ? ` (finds ${count(errors, 'error')})` : ''}`, attributes),
    preferred: rank === 0,
  }));
  const skip = action('Skip this block, with a reason', `skip reason="${REASON_PLACEHOLDER}"`);
  const start = fence.start + (skip.edits[0]?.text.indexOf(REASON_PLACEHOLDER) ?? 0);
  return [...inferred, { ...skip, select: { start, end: start + REASON_PLACEHOLDER.length } }];
}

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
function wholeExample(site: JsonSite): Starter | undefined {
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
