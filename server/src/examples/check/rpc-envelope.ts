import type { Finding } from '../../base/finding';
import type { ObjectNode } from '../../notation/tree';
import { explain } from '../../schema/explain/explain';
import { adviseRename } from '../../schema/explain/stray-key';
import { Match } from '../../schema/match';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import { isRpcMessage, RPC_MEMBERS } from '../json-rpc';

const code = 'example/json-rpc';

/** What is wrong with the JSON-RPC message that a payload is picked out of, which no other schema then reads. */
export function rpcEnvelopeFaults(site: JsonSite): Finding[] {
  const { root } = site.parsed;
  if (root.kind !== 'object' || !isRpcMessage(root)) return [];
  const remarks = explain(envelopeOf(site, root), site.document);
  const findings = remarks.map(({ remark }): Finding => ({ ...remark, code, related: [] }));
  const isNew = ({ start }: Finding): boolean => !findings.some((each) => each.start === start);
  return [...findings, ...misnamedRpcMembers(site).filter(isNew)];
}

/** A near miss for one of a message's own members, or another name for the one that holds its payload. */
export function misnamedRpcMembers(site: JsonSite): Finding[] {
  const { root } = site.parsed;
  if (root.kind !== 'object' || !isRpcMessage(root)) return [];
  const match = envelopeOf(site, root);
  const hasPayload = ['params', 'result', 'error'].some((name) => root.members.has(name));
  return [...root.members.values()].flatMap((member) => {
    const advice = adviseRename(match, root, member);
    const message = `${quote(member.name)} is not a member of a JSON-RPC message`;
    if (advice) return { ...member.key, code, message: message + advice.hint, fixes: [advice.fix] };
    if (hasPayload || member.value.kind !== 'object' || RPC_MEMBERS.has(member.name) || member.name.startsWith('_'))
      return [];
    const meant = root.members.has('method') ? '"params"' : '"result" or "error"';
    return { ...member.key, code, message: `${message}; its payload goes in ${meant}` };
  });
}

function envelopeOf({ workspace }: JsonSite, message: ObjectNode): Match {
  return new Match(workspace.bundled.installed('json-rpc'), message);
}
