import type { Cause, Remark, Subject } from '../../base/finding';
import { pathOf, type JsonNode, type Member } from '../../notation/tree';
import type { Problem } from '../evaluate/outcome';
import type { Schema } from '../load/schema';

export function subjectOf(kind: string, node: JsonNode, ...steps: string[]): Subject {
  return { kind, path: [...pathOf(node), ...steps] };
}

/** `manner` tells apart the ways to break one keyword, such as the names that `required` lists. */
export function causeAt(schema: Schema, keyword: string, manner = ''): Cause {
  const { file, path } = schema;
  const place = file.isVirtual ? undefined : schema.placeOf(...(keyword ? [keyword] : []));
  return { id: JSON.stringify([file.path, path.join('/'), keyword, manner]), place };
}

/** `misspelling` is the key that stands where a missing field should. */
export function groundsOf(problem: Problem, misspelling?: Member): Pick<Remark, 'subject' | 'cause'> {
  const { kind, node, schema, keyword } = problem;
  const member = misspelling ?? ('member' in problem ? problem.member : undefined);
  if (member)
    return {
      subject: subjectOf(misspelling ? 'misspelt' : kind, member.value),
      cause: causeAt(schema, keyword, `key ${member.name}`),
    };
  if (problem.kind === 'missing') {
    const names = problem.names.join('|');
    const isPlain = problem.names.length === 1 && !problem.condition && problem.requiredBy === undefined;
    return { subject: subjectOf(isPlain ? kind : 'needed', node, names), cause: causeAt(schema, keyword, names) };
  }
  const manner = kind === 'choice' && 'value' in node ? JSON.stringify(node.value) : kind === 'type' ? node.kind : kind;
  return { subject: subjectOf(kind === 'bound' ? keyword : kind, node), cause: causeAt(schema, keyword, manner) };
}
