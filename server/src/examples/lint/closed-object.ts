import type { Finding } from '../../base/finding';
import { conjunctsOf } from '../../schema/all-of';
import { matchesPattern } from '../../schema/evaluate/objects';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { spanOf } from '../../text/span';
import { listOf, quote } from '../../text/wording';
import { renameKey } from './rename-key';

/** A field that one schema requires and another, which applies to the same object, forbids. */
interface Clash {
  name: string;
  requirer: Schema;
}

/** Objects that nothing can satisfy, because `additionalProperties: false` forbids a required field. */
export function closedObject(schema: Schema): Finding[] {
  const keywords = unlessFaulty(() => schema.keywords);
  if (!keywords || !(keywords.allOf || keywords.object)) return [];
  const parts = keywords.allOf || keywords.ref !== undefined ? conjunctsOf([schema]) : [schema];
  const closedParts = parts.filter((part) => part.keywords.object?.additional?.raw === false);
  if (closedParts.length === 0 || parts.some((part) => part.keywords.types?.includes('object') === false)) return [];
  const branches = [unlessFaulty(() => schema.target) ?? [], keywords.allOf ?? []]
    .flat()
    .map((branch) => conjunctsOf([branch]));
  for (const closed of closedParts) {
    // A clash that lies within one branch is reported there.
    const requirers = parts.filter((part) => !branches.some((all) => all.includes(closed) && all.includes(part)));
    const clashes = requirers.flatMap((requirer) => clashesBetween(closed, requirer));
    if (clashes.length > 0) return [describe(schema, closed, clashes, parts)];
  }
  return [];
}

function clashesBetween(closed: Schema, requirer: Schema): Clash[] {
  return (requirer.keywords.object?.required ?? [])
    .filter((name) => !declares(closed, name))
    .map((name) => ({ name, requirer }));
}

function declares(schema: Schema, name: string): boolean {
  return !!schema.keywords.object?.properties.has(name) || (unlessFaulty(() => matchesPattern(schema, name)) ?? true);
}

function describe(schema: Schema, closed: Schema, clashes: Clash[], parts: Schema[]): Finding {
  const names = [...new Set(clashes.map(({ name }) => name))];
  const isUnseen = names.every((name) => parts.some((part) => declares(part, name)));
  const hasUnevaluated = isUnseen && schema.file.draft >= 2019;
  const isOwn = closed === schema;
  const listing = `add ${names.length > 1 ? 'them' : 'it'} to the "properties" beside it`;
  const advice = hasUnevaluated
    ? `${isOwn ? 'use' : 'remove it, and close this schema with'} "unevaluatedProperties": false`
    : listing;
  const cause = isUnseen ? ', as it cannot see through "$ref" or "allOf"' : '';
  const keyword = isOwn ? 'additionalProperties' : schema.keywords.allOf ? 'allOf' : '$ref';
  const mayRename = isOwn && hasUnevaluated && schema.get('unevaluatedProperties') === undefined;
  return {
    ...spanOf(schema.placeOf(keyword)),
    code: 'schema/closed-object',
    message: `no object can satisfy this schema: "additionalProperties": false forbids the required ${listOf(names.map(quote), 'and')}${cause}; ${advice}`,
    related: [
      ...(isOwn ? [] : closed.cite('the object is closed here', 'additionalProperties')),
      ...[...new Set(clashes.map(({ requirer }) => requirer))].flatMap((each) =>
        each.cite('required here', 'required'),
      ),
    ],
    fixes: mayRename ? [renameKey(schema, [keyword], 'unevaluatedProperties')] : [],
  };
}
