import type { Finding } from '../../base/finding';
import { locate } from '../../json/tree';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import type { JsonSite } from '../../workspace/format';
import { isRpcMessage,RPC_MEMBERS } from '../json-rpc';

/** Such as `"accept" | "decline"`, which lists what a value may be. */
const ALTERNATIVES = /^[^|]+(\s*\|\s*[^|]+)+$/;

/** Whether a finding is about something that a page's author, who has made no promise by annotating it, did on purpose. */
export function isExcused({ root }: JsonSite, { code, start }: Finding): boolean {
  if (code.startsWith('annotation/')) return true;
  const found = locate(root, start + 1);
  if (!found || (code !== 'example/invalid' && code !== 'example/format' && code !== 'example/unknown-field')) return false;
  const { node, onKey } = found;
  const name = node.member?.name ?? '';
  if (onKey) return hasPlaceholder(name) || (node.parent === root && isRpcMessage(root) && RPC_MEMBERS.has(name) && code === 'example/invalid' && node.kind !== 'object');
  return node.kind === 'string' && (hasPlaceholder(node.value) || ALTERNATIVES.test(node.value));
}
