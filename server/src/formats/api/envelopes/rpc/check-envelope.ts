import type { Finding } from '../../../../base/finding';
import type { Block } from '../../../../examples/exchanges/blocks';
import { asInfo } from '../../../../examples/infer/verdict/guessed';
import { standingOf } from '../../../../examples/infer/standing';
import { RPC_MEMBERS, rpcNodeOf, TOOL_CALL } from '../../../../examples/json-rpc';
import { isStandIn } from '../../../../examples/stand-ins';
import { replaceValue } from '../../../../notation/edit';
import { headOf, isHidden, nodeAt, type ObjectNode } from '../../../../notation/tree';
import type { Call } from '../../../../page/exchanges';
import { renameFix } from '../../../../schema/explain/stray-key';
import { hasPlaceholder } from '../../../../schema/explain/string-formats';
import { Match } from '../../../../schema/match';
import { nearMiss } from '../../../../text/near-miss';
import { spanOf } from '../../../../text/span';
import { didYouMean, quote } from '../../../../text/wording';
import type { JsonSite } from '../../../../workspace/format';
import { nameNodeOf } from './parts';
import { protocolOf, type Protocol } from './protocol';
import { isSentElsewhere } from './servers';

const code = 'api/json-rpc';
/** `_mine`, `$/cancel`, `x-mine`, JSON-RPC's own `rpc.`, and a name under a domain. */
const EXTENSION = /^[^\p{L}\d]|^x[-_/.]|^rpc\.|^[\w-]+(?:\.[\w-]+)+\//iu;
const SEPARATOR = /[/.:]/;

/** The outside of a block's JSON-RPC messages, where the project lists its methods. */
export function checkEnvelopes({ file, read, messages }: Block): Finding[] {
  return messages.flatMap((message) => {
    const protocol = 'isMarked' in message ? protocolOf(file) : undefined;
    const site = protocol && read().values[message.value];
    if (!('isMarked' in message) || !protocol || !site?.parsed.sound || isSentElsewhere(site)) return [];
    const node = rpcNodeOf(site, message);
    if (node.kind !== 'object') return [];
    return [
      ...(message.kind === 'call' ? unknownMethod(site, node, message, protocol) : []),
      ...(message.isMarked ? [...wrongVersion(site, node, protocol), ...wrongMembers(site, node, protocol)] : []),
    ];
  });
}

function unknownMethod(site: JsonSite, call: ObjectNode, { tool, isMarked }: Call, protocol: Protocol): Finding[] {
  const { methods, families } = protocol;
  // Where MCP's own methods are not listed, those that are listed are its tools.
  const listsTools = isOfAnother(TOOL_CALL, protocol) && site.document.text.includes(TOOL_CALL);
  const node = listsTools && tool === undefined ? undefined : nameNodeOf(call, listsTools);
  if (node?.kind !== 'string' || methods.has(node.value)) return [];
  const name = node.value;
  const meant = nearMiss(name, methods.keys());
  const isExcused =
    isStandIn(name, { ...node, message: '', subject: { kind: 'pattern', path: [] } }) ||
    !/^[\w./:-]+$/.test(name) ||
    EXTENSION.test(name) ||
    families.some((family) => !new Match(family, node).outcome.failed) ||
    (meant === undefined && isOfAnother(name, protocol)) ||
    (!isMarked && !(call.members.has('params') && (meant ?? siblingOf(name, protocol))));
  if (isExcused) return [];
  const near = methods.get(meant ?? siblingOf(name, protocol) ?? '');
  const finding: Finding = {
    ...spanOf(node),
    code: 'api/unknown-method',
    message: `${quote(name)} is not among the protocol's methods${meant === undefined ? '' : didYouMean(meant)}`,
    cause: { id: `method ${name}` },
    habit: `method ${name}`,
    related: near?.cite(meant === undefined ? 'one like it is declared here' : 'it is declared here'),
    fixes:
      meant === undefined
        ? []
        : [{ title: `Change to ${quote(meant)}`, edits: [replaceValue(site.document, node, meant)], preferred: true }],
  };
  const isToday = ['current', 'frozen', 'translated'].includes(standingOf(site));
  return [isToday ? finding : asInfo(finding, 'this page may be of another time')];
}

/** A name with parts, put together as none of the listed ones is, is some other protocol's. */
function isOfAnother(name: string, { methods }: Protocol): boolean {
  const separator = SEPARATOR.exec(name)?.[0];
  return separator !== undefined && ![...methods.keys()].some((each) => each.includes(separator));
}

/** A listed method whose name starts with the same part. */
function siblingOf(name: string, { methods }: Protocol): string | undefined {
  const stem = /^[^/.:_]+[/.:_]/.exec(name)?.[0];
  return stem === undefined ? undefined : [...methods.keys()].find((each) => each.startsWith(stem));
}

function wrongVersion({ document }: JsonSite, message: ObjectNode, { versions }: Protocol): Finding[] {
  const node = nodeAt(message, 'jsonrpc');
  if (
    !node ||
    !('value' in node) ||
    versions.has(node.value) ||
    node.value === '2.0' ||
    hasPlaceholder(String(node.value))
  )
    return [];
  const fixes = [{ title: 'Change to "2.0"', edits: [replaceValue(document, node, '2.0')], preferred: true }];
  return [{ ...spanOf(node), code, message: `"jsonrpc" must be the string "2.0", not ${document.slice(node)}`, fixes }];
}

function wrongMembers({ parsed }: JsonSite, message: ObjectNode, protocol: Protocol): Finding[] {
  const { members } = message;
  const declared = [...RPC_MEMBERS, ...protocol.members];
  const strays = [...members.values()]
    .filter(({ name }) => !declared.includes(name) && !EXTENSION.test(name) && !hasPlaceholder(name))
    .map((member): Finding => {
      const meant = nearMiss(
        member.name,
        declared.filter((name) => !members.has(name)),
      );
      const text = `${quote(member.name)} is not a member of a JSON-RPC message${meant === undefined ? '' : didYouMean(meant)}`;
      return { ...member.key, code, message: text, fixes: meant === undefined ? [] : [renameFix(member, meant)] };
    });
  if (members.has('method')) return strays;
  const [result, error] = [members.get('result'), members.get('error')];
  if (result && error && !isHidden(result.value) && !isHidden(error.value))
    return [...strays, { ...error.key, code, message: 'a response has "result" or "error", and never both' }];
  if (strays.length > 0 || result || error || message.partial || parsed.bare || !members.has('id')) return strays;
  const lack = members.has('params') ? 'a call needs a "method"' : 'a response needs "result" or "error"';
  return [{ ...headOf(message), code, message: lack }];
}
