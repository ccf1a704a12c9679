import { violations } from '../../../examples/check/violations';
import { findDrift } from '../../../examples/drift';
import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { compose } from './compose';
import { listedCapabilities } from './recognise';
import { foreignHosts, noCapabilities } from './refusals';

/** A JSON file that says, in `ucp.capabilities`, which schemas it follows. */
export function check(site: JsonSite): Verdict {
  const syntax = syntaxFindings(site);
  if (!site.parsed.sound) return { findings: syntax };
  const listed = listedCapabilities(site.root);
  if (listed.length === 0) return { findings: [noCapabilities(site.root)], uncounted: true };
  const { findings, example } = compose(site);
  const drift = example ? findDrift(site, example, violations(site, example.match, example.problems)) : [];
  return { findings: [...syntax, ...findings, ...listed.flatMap(foreignHosts), ...drift] };
}
