import type { Finding } from '../../../base/finding';
import { violations } from '../../../examples/check/violations';
import { findDrift } from '../../../examples/drift';
import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite } from '../../../workspace/format';
import { compose } from './compose';

/** A JSON file that says, in `ucp.capabilities`, which schemas it follows. */
export function checkPayload(site: JsonSite): Finding[] {
  const syntax = syntaxFindings(site);
  if (!site.parsed.sound) return syntax;
  const { findings, example } = compose(site);
  return [
    ...syntax,
    ...findings,
    ...(example ? findDrift(site, example, violations(site, example.match, example.problems)) : []),
  ];
}
