import type { Finding } from '../../../../base/finding';
import { headOf, isHidden, nodeAt } from '../../../../notation/tree';
import { typeName } from '../../../../schema/explain/label';
import { shownText } from '../../keyless/check';
import type { Message } from '../../keyless/message';
import { changeTo } from './fields';

const PARTS = [
  { name: 'version', digits: 2 },
  { name: 'trace ID', digits: 32 },
  { name: 'parent ID', digits: 16 },
  { name: 'flags', digits: 2 },
];

export function traceContext(message: Message): Finding[] {
  const node = nodeAt(message.keyed, 'conversation', 'traceparent');
  if (!node || isHidden(node) || node.kind === 'null') return [];
  const finding = (fault: string): Finding => ({
    ...headOf(node),
    code: 'uai/trace-context',
    message: `"traceparent" is not valid W3C Trace Context: ${fault}`,
  });
  if (node.kind !== 'string') return [finding(`it must be a string, not ${typeName(node.kind)}`)];
  const fault = shownText(message, node) && faultOf(node.value);
  if (!fault) return [];
  const tidied = node.value.trim().toLowerCase();
  return [{ ...finding(fault), fixes: faultOf(tidied) ? [] : [changeTo(node, tidied)] }];
}

function faultOf(traceparent: string): string | undefined {
  const parts = traceparent.split('-', PARTS.length + 1);
  // Only version 00 is known to end after the flags.
  if (parts.length < PARTS.length || (parts.length > PARTS.length && parts[0] === '00'))
    return 'it must be a version, a trace ID, a parent ID and flags, joined by hyphens';
  for (const [i, { name, digits }] of PARTS.entries()) {
    const part = parts[i] ?? '';
    if (part.length !== digits || /[^\da-f]/.test(part))
      return `its ${name} must be ${digits} lower-case hexadecimal digits`;
    if (name.endsWith('ID') && !/[^0]/.test(part)) return `its ${name} must not be all zeros`;
  }
  return parts[0] === 'ff' ? 'its version must not be ff' : undefined;
}
