import type { Finding } from '../../../base/finding';
import { nodeAt } from '../../../notation/tree';
import { replace, spanOf } from '../../../text/span';
import { quote } from '../../../text/wording';
import { shownText } from './check';
import type { Message } from './message';

/** Two spellings of the one version. Each envelope's examples use one, and nothing forbids the other. */
const PUBLISHED = { uai: '1.0', iota: 'UAI-1' };

export function version(message: Message): Finding[] {
  const node = shownText(message, nodeAt(message.keyed, 'uai_version'));
  if (!node || Object.values(PUBLISHED).includes(node.value)) return [];
  const usual = quote(PUBLISHED[message.family]);
  return [
    {
      ...spanOf(node),
      code: `${message.family}/unpublished-value`,
      message: `${quote(node.value)} in "uai_version" is not a published version, so the message was checked as ${usual}`,
      fixes: [{ title: `Change to ${usual}`, edits: [replace(node, usual)], preferred: true }],
    },
  ];
}
