import type { JsonSite, Verdict } from '../../../workspace/format';
import { twins } from '../exchange/twins';
import { checkMessage } from '../keyless/check';
import { version } from '../keyless/version';
import { hiddenCharacters } from './hidden-characters';
import { direction, locale } from './locale';
import { normalization } from './normalization';

export function check(site: JsonSite): Verdict {
  return checkMessage(site, [version, locale, direction, normalization, hiddenCharacters, twins]);
}
