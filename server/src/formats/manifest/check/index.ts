import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { manifestAt } from '../manifest';
import { presentationFindings } from '../signature/presentation';
import { verifySignature } from '../signature/verify';
import { contextFindings } from './context';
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
      ...sizeFindings(manifest),
      ...freshnessFindings(manifest),
      ...signature.findings,
      ...presentationFindings(manifest, signature),
    ],
  };
}
