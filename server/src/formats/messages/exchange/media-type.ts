import type { Finding } from '../../../base/finding';
import { replace } from '../../../text/span';
import { quote } from '../../../text/wording';
import type { Message } from '../keyless/message';

const MEDIA_TYPES = { keyed: 'application/vnd.uaix.uai+json', keyless: 'application/vnd.uaix.uai-keyless+json' };

/** Any other type, such as `application/json`, says nothing of the form. */
export function mediaType({ site, view, written }: Message): Finding[] {
  const header = site.http?.headers.find(({ name }) => name.toLowerCase() === 'content-type');
  const [form, otherForm] = view ? (['keyless', 'keyed'] as const) : (['keyed', 'keyless'] as const);
  const [right, wrong] = [MEDIA_TYPES[form], MEDIA_TYPES[otherForm]];
  if (written.parent || !header?.value.toLowerCase().startsWith(wrong)) return [];
  const span = { start: header.valueSpan.start, end: header.valueSpan.start + wrong.length };
  return [
    {
      ...span,
      code: 'uai/media-type',
      message: `this is the media type of the ${otherForm} form, but the message is ${form}; that is ${quote(right)}`,
      fixes: [{ title: `Change to ${quote(right)}`, edits: [replace(span, right)], preferred: true }],
    },
  ];
}
