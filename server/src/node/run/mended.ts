import { dirname, isInside, resolve } from '../../base/paths';
import { remember } from '../../base/remember';
import { parseFile } from '../../notation/parse-file';
import { headOf, nodeAt } from '../../notation/tree';
import { count, quote } from '../../text/wording';
import { baselineAt, baselineOf, type Baseline } from '../../workspace/baseline/file';
import { ReportBuilder, type Report } from '../../workspace/report';
import { fileSite } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import type { Scope } from './coverage';

/** How many of each baseline's findings a run did not meet again, by file. */
export type Mended = Map<Baseline, Map<string, number>>;

/** Files that the run left out have no say. */
export function mendedIn(
  workspace: Workspace,
  { workingFolder, roots }: Scope,
  paths: string[],
  reports: Report[],
): Mended {
  const met = new Map<string, number>();
  for (const { document, diagnostics } of reports)
    met.set(document.path, (met.get(document.path) ?? 0) + diagnostics.filter(({ accepted }) => accepted).length);
  const checked = new Set([...paths, ...met.keys()]);
  const baselines = new Set([
    baselineAt(workspace, workingFolder),
    ...reports.map(({ document }) => baselineOf(fileSite(workspace, document))),
  ]);
  const isCovered = (path: string): boolean =>
    checked.has(path) || (roots.length > 0 ? roots : [workingFolder]).some((root) => isInside(root, path));
  const mended: Mended = new Map();
  for (const baseline of baselines) {
    if (!baseline) continue;
    const byFile = remember(mended, baseline, () => new Map<string, number>());
    for (const [name, { findings = [] }] of baseline.files) {
      const path = resolve(dirname(baseline.path), name);
      const gone = findings.length - (met.get(path) ?? 0);
      if (gone > 0 && isCovered(path)) byFile.set(name, gone);
    }
  }
  return mended;
}

/** A note on the baseline's entry for each such file. */
export function mendedReports(workspace: Workspace, mended: Mended): Report[] {
  return [...mended].flatMap(([{ path }, byFile]) => {
    const document = byFile.size > 0 ? workspace.files.document(path) : undefined;
    if (!document) return [];
    const { root } = parseFile(document);
    const report = new ReportBuilder(fileSite(workspace, document));
    const findings = Array.from(byFile, ([name, gone]) => ({
      ...headOf(nodeAt(root, 'files', name) ?? root),
      code: 'baseline/mended',
      message: `${count(gone, 'accepted finding')} in ${quote(name)} ${gone === 1 ? 'is' : 'are'} gone; "specimen baseline" drops what is mended`,
    }));
    report.add({ findings });
    return report.build();
  });
}
