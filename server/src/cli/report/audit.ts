import { relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { inferAnnotations } from '../../examples/infer/infer';
import { usagesIn } from '../../examples/usage';
import { unlessStopped } from '../../features/providers';
import { unshownOperations } from '../../formats/api/envelopes/unshown';
import type { Results } from '../../node/run/results';
import type { Project } from '../../workspace/project';
import { fileSite, isAnnotated, jsonSites } from '../../workspace/sites';
import { inert } from './text';

interface Block {
  file: string;
  line: number;
}

export interface Audit {
  pages: number;
  blocks: number;
  annotated: number;
  unannotated: Block[];
  /** The commonest reason first. */
  skips: { reason: string; blocks: Block[] }[];
  /** Skipped blocks, each with an annotation that it would pass under. */
  couldPass: (Block & { annotation: string })[];
  /** Schema files that apply to nothing which an example shows. */
  unshownSchemas: string[];
  /** Routes and methods of API documents that no example makes a request to. */
  unshownOperations: { file: string; operation: string; skipped: boolean }[];
}

export async function auditOf(results: Results): Promise<Audit> {
  const { workspace, workingFolder } = results;
  const reports = results.reports.filter(({ document }) => workspace.isPage(document.path));
  const audit: Audit = {
    pages: reports.length,
    blocks: 0,
    annotated: 0,
    unannotated: [],
    skips: [],
    couldPass: [],
    unshownSchemas: [],
    unshownOperations: unshownOperations(reports.map(({ document }) => fileSite(workspace, document))).map(
      ({ api, label, isSkipped }) => ({
        file: relative(workingFolder, api.path),
        operation: label,
        skipped: isSkipped,
      }),
    ),
  };
  const skips = new Map<string, Block[]>();
  const pagesByProject = new Map<Project, string[]>();
  for (const { document, examples, diagnostics } of reports) {
    const file = fileSite(workspace, document);
    if (file.project) remember(pagesByProject, file.project, () => []).push(file.path);
    const sites = new Map(jsonSites(file).map((site) => [site.span.start, site]));
    for (const example of examples) {
      const { file: name, line } = results.locate(document, example);
      const block = { file: name, line };
      const site = sites.get(example.start);
      audit.blocks++;
      if (site && isAnnotated(site)) audit.annotated++;
      if (diagnostics.some(({ code, start }) => code === 'annotation/missing' && start === example.start))
        audit.unannotated.push(block);
      if (!site || example.skipReason === undefined) continue;
      remember(skips, example.skipReason, () => []).push(block);
      const [best] = (await unlessStopped(() => inferAnnotations(site.values[0] ?? site))) ?? [];
      if (best?.errors === 0 && best.isConfident) audit.couldPass.push({ ...block, annotation: best.attributes });
    }
  }
  audit.skips = Array.from(skips, ([reason, blocks]) => ({ reason, blocks })).sort(
    (a, b) => b.blocks.length - a.blocks.length,
  );
  for (const [project, pages] of pagesByProject) {
    const shown = new Set((await usagesIn(workspace, project, pages)).flatMap(({ files }) => [...files]));
    const paths = project.schemas?.paths ?? [];
    audit.unshownSchemas.push(...paths.filter((path) => !shown.has(path)).map((path) => relative(workingFolder, path)));
  }
  return audit;
}

/** Starts with the lines that UCP's own checker prints for its audit. */
export function formatAudit({
  pages,
  blocks,
  annotated,
  unannotated,
  skips,
  couldPass,
  unshownSchemas,
  unshownOperations: operations,
}: Audit): string {
  const place = ({ file, line }: Block): string => `${file}:${line}`;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', `${title}:`, ...lines.map((line) => `  ${inert(line)}`)] : [];
  return [
    `Found ${blocks} JSON blocks across ${pages} files`,
    `  annotated: ${annotated} (${skips.reduce((sum, skip) => sum + skip.blocks.length, 0)} skip)`,
    `  unannotated: ${unannotated.length}`,
    ...section('Unannotated blocks', unannotated.map(place)),
    ...section(
      'Skips by reason',
      skips.map(({ reason, blocks: skipped }) => `${String(skipped.length).padStart(3)}  ${reason}`),
    ),
    ...section(
      'Skipped blocks that would pass',
      couldPass.map((block) => `${place(block)}  ${block.annotation}`),
    ),
    ...section('Schemas that no example shows', unshownSchemas),
    ...section(
      'Operations that no example shows',
      operations.map(
        ({ file, operation, skipped }) => `${file}  ${operation}${skipped ? '  (only in skipped blocks)' : ''}`,
      ),
    ),
    '',
  ].join('\n');
}
