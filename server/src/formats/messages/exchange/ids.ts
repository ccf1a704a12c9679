import type { Finding, Related } from '../../../base/finding';
import { nodeAt, type StringNode } from '../../../notation/tree';
import { spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { shownText } from '../keyless/check';
import type { Message } from '../keyless/message';
import { bodyOf, changeTo } from '../uai/policies/fields';
import { differences } from './differences';
import { fellowsOf, idOf, lineOf } from './fellows';

export function sharedId(message: Message): Finding[] {
  const id = idOf(message);
  const [first] = (id && fellowsOf(message).byId.get(id.value)) ?? [];
  const taken = first && idOf(first);
  if (!id || !first || !taken || first.written.start >= message.written.start) return [];
  const areTwins = message.site.fence && first.profile === message.profile && !first.view !== !message.view;
  if (areTwins || differences(message, first).length === 0) return [];
  const text = `${quote(id.value)} is the id of a different message, on line ${lineOf(first)}; give each its own`;
  return [{ ...spanOf(id), code: 'uai/shared-id', message: text, related: [at(first, taken, 'the other message')] }];
}

/** Only in a page, since a log may begin between a request and its response. */
export function answeredRequest(response: Message): Finding[] {
  const named = shownText(response, nodeAt(bodyOf(response, 'uai.intent.response.v1'), 'request_message_id'));
  if (!named || !response.site.fence) return [];
  const { all, byId } = fellowsOf(response);
  const isRequest = ({ profile }: Message): boolean => profile === 'uai.intent.request.v1';
  const request = all.findLast((each) => isRequest(each) && each.written.start < response.written.start);
  const id = request && idOf(request);
  if (!id || byId.get(named.value)?.some(isRequest)) return [];
  return [
    {
      ...spanOf(named),
      code: 'uai/unknown-request',
      message: `no request on this page has this id; the one above, on line ${lineOf(request)}, is ${quote(id.value)}`,
      related: [at(request, id, 'the request above')],
      fixes: [changeTo(named, id.value, false)],
    },
  ];
}

function at({ site }: Message, node: StringNode, message: string): Related {
  return { ...spanOf(node), path: site.path, message };
}
