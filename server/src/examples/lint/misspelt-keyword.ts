import type { Finding } from '../../base/finding';
import { isObject, type JsonValue } from '../../notation/value';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { Vocabulary } from '../../schema/load/vocabulary';
import { nearMiss } from '../../text/near-miss';
import { spanOf } from '../../text/span';
import { didYouMean, quote } from '../../text/wording';
import { holdsReferredSchema } from './referred';
import { renameKey } from './rename-key';

// `x-order`, `_note`, `@type` and `meta:enum` say by their form that they are the author's own.
const MARKED_AS_OWN = /^x-|^[^$a-z]|:./i;

export function misspeltKeywords(schema: Schema, vocabulary: Vocabulary): Finding[] {
  const findings: Finding[] = [];
  const { raw } = schema;
  if (!isObject(raw)) return findings;
  for (const name of Object.keys(raw)) {
    if (vocabulary.has(name) || MARKED_AS_OWN.test(name)) continue;
    const meant = keywordMeant(schema, name, raw[name] ?? null, vocabulary);
    if (meant === undefined || holdsReferredSchema(schema, name)) continue;
    const isBeside = schema.get(meant) !== undefined;
    const advice = isBeside ? `; did you mean to add to ${quote(meant)}, beside it?` : didYouMean(meant);
    findings.push({
      ...spanOf(schema.placeOf(name)),
      code: 'schema/unknown-keyword',
      message: `${quote(name)} is not a keyword, so it has no effect${advice}`,
      fixes: isBeside ? [] : [renameKey(schema, [name], meant)],
    });
  }
  return findings;
}

/** JSON Schema allows any other key, so a likeness in spelling counts only where the value bears it out. */
function keywordMeant(schema: Schema, name: string, value: JsonValue, vocabulary: Vocabulary): string | undefined {
  const bare = name.replace(/^\$/, '');
  const meant = [bare, `$${bare}`].find((each) => vocabulary.has(each)) ?? nearMiss(name, vocabulary.keys());
  const term = meant === undefined ? undefined : vocabulary.get(meant);
  if (meant === undefined || !term) return undefined;
  // Beside the keyword itself, a second description or address is there for some other tool.
  if (schema.get(meant) !== undefined && (!term.asserts || meant.startsWith('$'))) return undefined;
  if (lettersOf(name) === lettersOf(meant)) return meant;
  if (!term.fits(value)) return undefined;
  if (meant === '$ref') return isReference(schema, value as string) ? meant : undefined;
  if (meant === '$schema') return (value as string).includes('json-schema.org/') ? meant : undefined;
  // Other dialects have their own forms of the descriptive keywords: `example`, `id`, `comment`, `defaults`.
  const isVariant = name.includes(meant) || meant.includes(name);
  return isVariant && !term.asserts ? undefined : meant;
}

function lettersOf(name: string): string {
  return [...name.toLowerCase().replace(/[\s_-]/g, '')].sort().join('');
}

function isReference(from: Schema, text: string): boolean {
  return (
    /^#\/|^[^\s:]+\.(json|ya?ml)(#|$)/.test(text) || !!unlessFaulty(() => from.file.store.resolve(from, '$ref', text))
  );
}
