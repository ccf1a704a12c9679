import type { Finding } from '../../../base/finding';
import { isStandIn } from '../../../examples/stand-ins';
import { replaceValue } from '../../../notation/edit';
import { nodeAt, type StringNode } from '../../../notation/tree';
import { discriminatorNames } from '../../../schema/evaluate/discriminator';
import { causeAt, subjectOf } from '../../../schema/explain/grounds';
import type { Schema } from '../../../schema/load/schema';
import type { Match } from '../../../schema/match';
import type { Document } from '../../../text/document';
import { closest } from '../../../text/near-miss';
import { spanOf } from '../../../text/span';
import { didYouMean, listOf, quote } from '../../../text/wording';

const MOST_LISTED = 6;

/** Values of a `discriminator` field that name no schema, so that the fields of the one that was meant went unchecked. */
export function unknownDiscriminators(match: Match, document: Document): Finding[] {
  return match.applications.toObjects.flatMap(({ schema, outcome, certain }) => {
    const { discriminator } = schema.keywords;
    const node = discriminator && certain ? nodeAt(outcome.node, discriminator.field) : undefined;
    if (node?.kind !== 'string' || discriminator?.fallback !== undefined) return [];
    // A field that lists its values is judged by that list.
    if (match.at(node).some((each) => each.schema.keywords.choices.length > 0)) return [];
    const names = discriminatorNames(schema);
    if (names.length === 0 || names.includes(node.value)) return [];
    const finding = unknownName(schema, node, names, document);
    return isStandIn(node.value, finding) ? [] : finding;
  });
}

function unknownName(schema: Schema, node: StringNode, names: string[], document: Document): Finding {
  const meant = closest(node.value, names);
  const choices = meant === undefined && names.length <= MOST_LISTED ? `; use ${listOf(names.map(quote), 'or')}` : '';
  return {
    ...spanOf(node),
    code: 'api/discriminator',
    message: `${quote(node.value)} names none of the schemas that ${quote(node.member?.name)} tells apart${choices}${didYouMean(meant)}`,
    subject: subjectOf('choice', node),
    cause: causeAt(schema, 'discriminator', node.value),
    related: schema.cite('the discriminator is here', 'discriminator'),
    fixes: [meant ?? []].flat().map((name) => ({
      title: `Change to ${quote(name)}`,
      edits: [replaceValue(document, node, name)],
      preferred: true,
      reveals: true,
    })),
  };
}
