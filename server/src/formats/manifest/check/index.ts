import { withCode, type Finding } from '../../../base/finding';
import { holds } from '../../../text/span';
import { syntaxFindings } from '../../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../../workspace/format';
import { manifestAt, type Manifest } from '../manifest';
import { presentationFindings } from '../signature/presentation';
import { verifySignature } from '../signature/verify';
import { freshnessFindings } from './freshness';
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
      ...withDuplicatesRefused(manifest, syntax),
      ...shapeFindings(manifest),
      ...relationFindings(manifest),
      ...sizeFindings(manifest),
      ...freshnessFindings(manifest),
      ...signature.findings,
      ...presentationFindings(manifest, signature),
    ],
  };
}

function withDuplicatesRefused({ site, root, version }: Manifest, syntax: Finding[]): Finding[] {
  if (version !== '0.4') return syntax;
  const duplicates = site.parsed.duplicates
    .filter(({ start }) => holds(root, start))
    .map((remark) => ({
      ...remark,
      message: `${site.document.slice(remark)} appears twice, which version 0.4 rejects`,
    }));
  return [
    ...syntax.filter(({ code }) => code !== 'example/duplicate-key'),
    ...withCode('manifest/invalid', duplicates),
  ];
}
