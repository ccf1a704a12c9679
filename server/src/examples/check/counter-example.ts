import type { Finding } from '../../base/finding';
import { headOf } from '../../notation/tree';
import type { Example } from '../binding';

const BREACHES = ['example/invalid', 'example/missing-required', 'example/format', 'example/extension'];

/** Under `invalid`, what breaks the schema is the point, and the only mistake is to break nothing. */
export function judgeCounterExample({ payload, match, extensions }: Example, findings: Finding[]): Finding[] {
  const breaches = [...BREACHES, ...extensions.flatMap(({ code }) => code ?? [])];
  if (findings.some(({ code }) => breaches.includes(code))) return [];
  const message = match.outcome.unsure
    ? 'this example is marked invalid, but nothing that it shows breaks the schema'
    : 'this example is marked invalid, but the schema accepts it';
  return [
    { ...headOf(payload), code: 'example/not-invalid', message, related: match.outcome.schema.cite('the schema') },
  ];
}
