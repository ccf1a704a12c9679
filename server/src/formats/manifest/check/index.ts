import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { manifestAt } from '../manifest';
import { presentationFindings } from '../signature/presentation';
import { requiredSignature } from '../signature/required';
import { verifySignature } from '../signature/verify';
import { idleConsents } from './consents';
import { contextFindings } from './context';
import { unmetFloors } from './floors';
import { freshnessFindings } from './freshness';
import { withIJson } from './i-json';
import { proseFindings } from './prose-rules';
import { relationFindings } from './relations';
import { sizeFindings } from './size';
import { shapeFindings } from './structure';
import { isNewerVersion, newerVersion } from './version';

export function check(site: JsonSite): Verdict {
  const manifest = manifestAt(site);
  const syntax = site.schemaChecked ? [] : syntaxFindings(site);
  if (!site.parsed.sound) return { findings: syntax };
  if (!manifest) return { findings: [], uncounted: true };
  if (isNewerVersion(manifest)) return { findings: site.schemaChecked ? [] : [...syntax, newerVersion(manifest)] };
  const signature = verifySignature(manifest);
  return {
    findings: [
      ...withIJson(manifest, syntax),
      ...shapeFindings(manifest),
      ...contextFindings(manifest),
      ...relationFindings(manifest),
      ...proseFindings(manifest),
      ...unmetFloors(manifest),
      ...idleConsents(manifest),
      ...sizeFindings(manifest),
      ...freshnessFindings(manifest),
      ...signature.findings,
      ...(site.workspace.options.requireSignature ? requiredSignature(manifest, signature) : []),
      ...presentationFindings(manifest, signature),
    ],
  };
}
