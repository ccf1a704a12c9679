import type { Finding } from '../../../base/finding';
import { nodeAt, stringAt } from '../../../notation/tree';
import { replace, spanOf } from '../../../text/span';
import { didYouMean, quote } from '../../../text/wording';
import { shownText } from '../keyless/check';
import type { Message } from '../keyless/message';

// RFC 5646's grammar, as Intl refuses sound tags such as zh-yue and x-private. No language subtag is over 3 letters.
const PRIVATE_USE = 'x(-[a-z\\d]{1,8})+';
const SUBTAGS = [
  '[a-z]{2,3}(-[a-z]{3}){0,3}',
  '(-[a-z]{4})?',
  '(-[a-z]{2}|-\\d{3})?',
  '(-[a-z\\d]{5,8}|-\\d[a-z\\d]{3})*',
  '(-[a-wyz\\d](-[a-z\\d]{2,8})+)*',
  `(-${PRIVATE_USE})?`,
];
const IRREGULAR =
  'en-GB-oed|sgn-(BE-FR|BE-NL|CH-DE)|i-(ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu)';
const TAG = new RegExp(`^(${SUBTAGS.join('')}|${PRIVATE_USE}|${IRREGULAR})$`, 'i');
const LONGEST_TAG = 255;

// Intl's own textInfo goes by the locales that it has data for, and so gets Dhivehi and others wrong.
const RIGHT_TO_LEFT =
  `Adlm Arab Aran Armi Avst Chrs Cprt Elym Gara Hatr Hebr Hung Khar Lydi Mand Mani Mend Merc Mero Narb Nbat
  Nkoo Orkh Ougr Palm Phli Phlp Phnx Prti Rohg Samr Sarb Sogd Sogo Syrc Syre Syrj Syrn Thaa Yezi`.split(/\s+/);

export function locale(message: Message): Finding[] {
  const node = shownText(message, nodeAt(message.keyed, 'locale'));
  if (!node || isTag(node.value)) return [];
  // As POSIX writes it: en_GB.UTF-8.
  const mended = node.value.trim().replace(/\..*/s, '').replace(/[_ ]/g, '-');
  const likely = isTag(mended) ? mended : undefined;
  return [
    {
      ...spanOf(node),
      code: 'iota/locale',
      message: `"locale" must be a BCP 47 language tag${didYouMean(likely) || ', such as "en" or "pt-BR"'}`,
      fixes: likely ? [{ title: `Change to "${likely}"`, edits: [replace(node, `"${likely}"`)], preferred: true }] : [],
    },
  ];
}

export function direction({ keyed }: Message): Finding[] {
  const [node, tag = ''] = [nodeAt(keyed, 'direction'), stringAt(keyed, 'locale')];
  if (node?.kind !== 'string' || (node.value !== 'ltr' && node.value !== 'rtl')) return [];
  const script = scriptOf(tag);
  if (!script) return [];
  const [usual, words] = RIGHT_TO_LEFT.includes(script) ? ['rtl', 'right to left'] : ['ltr', 'left to right'];
  if (node.value === usual) return [];
  return [
    {
      ...spanOf(node),
      code: 'iota/direction',
      message: `"direction" is "${node.value}", but ${quote(tag)} is written ${words}; use "${usual}" or "auto"`,
      fixes: [{ title: `Change to "${usual}"`, edits: [replace(node, `"${usual}"`)], preferred: true }],
    },
  ];
}

function isTag(text: string): boolean {
  return text.length <= LONGEST_TAG && TAG.test(text);
}

/** The script that a tag names or implies; none for an undetermined language, or a private or special script code. */
function scriptOf(tag: string): string | undefined {
  if (!isTag(tag)) return undefined;
  try {
    const given = new Intl.Locale(tag);
    const script = given.script ?? (/^(und|mul|mis|zxx)\b/i.test(tag) ? undefined : given.maximize().script);
    return script && /^(Qa|Z[imsxyz])/.test(script) ? undefined : script;
  } catch {
    return undefined;
  }
}
