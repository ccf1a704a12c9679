import { violations } from '../../../examples/check/violations';
import { findDrift } from '../../../examples/drift';
import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { compose } from './compose';

/** A JSON file that says, in `ucp.capabilities`, which schemas it follows. */
export function check(site: JsonSite): Verdict {
  const syntax = syntaxFindings(site);
  if (!site.parsed.sound) return { findings: syntax };
  const { findings, example } = compose(site);
  const drift = example ? findDrift(site, example, violations(site, example.match, example.problems)) : [];
  return { findings: [...syntax, ...findings, ...drift] };
}
