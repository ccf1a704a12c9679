import type { JsonNode } from '../../../notation/tree';
import { isStandIn, type Manifest } from '../manifest';

/** What a made-up `did:key` shares with a real one, and any fragment. */
const AROUND_THE_KEY = /^did:key:(?:z6Mk|zDn)?|#.*/g;
const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const LONGEST_WORD = 20;
/** Random base64 changes case or class every two characters or so. */
const LEAST_MEAN_LENGTH = 3;

/** Whether a fence only sketches this signature or key: as `<signature>`, or as `signature-goes-here`. */
export function isSketched(manifest: Manifest, node: JsonNode | undefined): boolean {
  if (!manifest.site.fence || node?.kind !== 'string') return false;
  // Any other URI is words even when it is real.
  const isUri = node.member?.name === 'keyRef' && /^(?!did:key:)[a-z][\w+.-]*:/i.test(node.value);
  return isStandIn(manifest, node) || (!isUri && isWords(node.value.replace(AROUND_THE_KEY, '')));
}

function isWords(text: string): boolean {
  const words = text.match(WORD) ?? [];
  const isLongEnough = words.join('').length >= LEAST_MEAN_LENGTH * words.length;
  return /[a-z]/i.test(text) && isLongEnough && words.every(({ length }) => length <= LONGEST_WORD);
}
