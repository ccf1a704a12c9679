import type { Remark } from '../base/finding';
import { hasPlaceholder } from '../schema/explain/string-formats';

export const TYPE_NAME =
  /^(?:string|u?int(?:eger|\d*)|number|float|double|bool(?:ean)?|object|array|enum|timestamp|date-?time|uuid)(?:[ ,([?<]|$)/i;
/** Text that describes a value instead of being one: `accept | decline`, `YYYY-MM-DD`, `RFC 3339`, `$TOKEN`, `[name]`, `ab***`. */
const DESCRIPTION =
  /^[^\s|]+(?: ?\| ?[^\s|]+)+$|^[^=$]* or [^=$]*$|\*{3}|^y{4}\W?m{2}|\b(?:iso|rfc)\W?\d{4}|^\$[a-z_]+$|^your[ _-]|^\[[a-z][\w -]*\]$/i;
/** `X`, `B2`, `API_KEY`. */
const LABEL = /^[A-Z]\d?$|^[A-Z]+(?:_[A-Z\d]+)+$/;
/** Letters that no UUID has, in the shape of one. */
const MOCK_UUID = /^(?=.*[g-z].*[g-z])\w{8}(?:-\w{4}){3}-\w+$/i;
const ONE_WORD = /^[a-z][\w.-]*$/i;
/** What makes a name one that no system gave: `batch_123`, `my-app`, `user-id`, `packages.example`. */
const FILLER =
  /123|456|789|abc|xyz|xxx|(?:^|[\W_])(?:foo|bar|baz|my|some|example|sample|dummy|(?:uu)?id)(?:$|[\W_\d])|^[a-z]+[_-]\d{1,3}$/i;
/** The faults that lie in how a string is spelt, as against what it says. */
const OF_SPELLING = ['pattern', 'format', 'minLength', 'maxLength'];

/** Whether the string that a remark faults only holds the place of a real value, as any reader would see. */
export function isStandIn(text: string, { subject }: Remark): boolean {
  if (hasPlaceholder(text) || TYPE_NAME.test(text) || DESCRIPTION.test(text)) return true;
  if (subject?.kind === 'type') return LABEL.test(text);
  if (!OF_SPELLING.includes(subject?.kind ?? '')) return false;
  return text === '' || LABEL.test(text) || MOCK_UUID.test(text) || (ONE_WORD.test(text) && FILLER.test(text));
}

/** `<name>`, `[key]`, `foo`, `field1`. */
export function isStandInKey(name: string): boolean {
  return (
    hasPlaceholder(name) ||
    /^(?:\[.*\]|foo|bar|baz|(?:key|field|property|option)_?\d|(?:my|your|some|another)[_-]\w+)$/i.test(name)
  );
}
