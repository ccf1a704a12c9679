import type { Finding } from '../../base/finding';
import { badFormats, hasPlaceholder } from '../../schema/explain/string-formats';
import type { JsonSite } from '../../workspace/format';
import type { Example } from '../binding';
import { deprecatedFields } from './deprecated';
import { ellipsisCharacters, mismatchedElisions } from './elision-form';
import { extensionBreaches } from './extension';
import { pathMistakes } from './json-path';
import { omittedFields } from './omitted-field';
import { unknownFields } from './unknown-field';

const FINDERS = [omittedFields, unknownFields, deprecatedFields, formatMistakes, pathMistakes, mismatchedElisions];

/** Adds to an example's errors the warnings that plain validation lets through. A token gets one finding at most. */
export function findDrift(site: JsonSite, example: Example, errors: Finding[]): Finding[] {
  const findings = [...errors, ...extensionBreaches(site, example, errors)];
  // A missing field is reported on its object's key, which may be at fault itself.
  const taken = new Set(findings.filter(({ repair }) => !repair).map(({ start }) => start));
  for (const finding of FINDERS.flatMap((find) => find(site, example))) {
    if (!taken.has(finding.start)) findings.push(finding);
    taken.add(finding.start);
  }
  return ellipsisCharacters(site, example, findings);
}

function formatMistakes({ fence }: JsonSite, { match }: Example): Finding[] {
  return badFormats(match, fence && hasPlaceholder).map(({ remark }) => ({ ...remark, code: 'example/format' }));
}
