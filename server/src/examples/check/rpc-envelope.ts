import type { Finding } from '../../base/finding';
import { explain } from '../../schema/explain/explain';
import { adviseRename } from '../../schema/explain/stray-key';
import { Match } from '../../schema/match';
import { quote } from '../../text/wording';
import type { JsonSite } from '../../workspace/format';
import { isRpcMessage } from '../json-rpc';

const code = 'example/json-rpc';

/** What is wrong with the JSON-RPC message that a payload is picked out of, which no other schema then reads. */
export function rpcEnvelopeFaults({ workspace, document, parsed: { root } }: JsonSite): Finding[] {
  if (root.kind !== 'object' || !isRpcMessage(root)) return [];
  const match = new Match(workspace.bundled.installed('json-rpc'), root);
  const findings = explain(match, document).map(({ remark }): Finding => ({ ...remark, code, related: [] }));
  for (const member of root.members.values()) {
    const advice = findings.some(({ start }) => start === member.key.start)
      ? undefined
      : adviseRename(match, root, member);
    const message = `${quote(member.name)} is not a member of a JSON-RPC message${advice?.hint}`;
    if (advice) findings.push({ ...member.key, code, message, fixes: [advice.fix] });
  }
  return findings;
}
