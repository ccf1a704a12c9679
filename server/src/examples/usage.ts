import type { Place } from '../base/finding';
import { remember } from '../base/remember';
import { gradually } from '../base/steps';
import { unlessStopped } from '../features/providers';
import { mayHoldAnnotation } from '../page/annotation-comment';
import type { Schema } from '../schema/load/schema';
import type { Document } from '../text/document';
import { spanOf } from '../text/span';
import { checkDocument } from '../workspace/check';
import { declaredFilesOf, findDeclaredFiles } from '../workspace/declared-files';
import { pagesOf } from '../workspace/discover';
import type { Understanding } from '../workspace/feature-types';
import type { JsonSite, Pause } from '../workspace/format';
import type { Project } from '../workspace/project';
import type { Status } from '../workspace/report';
import { fileSite, jsonSites } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { annotationOf } from './annotation';
import { understand } from './features/understand';
import { schemaFileNamed } from './shape';

/** What one annotated example shows of the schemas. */
export interface Usage {
  place: Place;
  status: Status;
  /** The schema file that it names, and every other whose schemas apply to something that it shows. */
  files: Set<string>;
  /** Where it shows each property or definition. */
  shown: Map<Schema, Place[]>;
}

/** The examples of a project's docs and rules, and of any other of its pages that are open. */
export async function usagesIn(
  workspace: Workspace,
  project: Project,
  pages = pagesOf(workspace, project),
  pause?: Pause,
): Promise<Usage[]> {
  const cache = project.derive('usage', () => new Map<string, { text: string; usages: Usage[] }>());
  const open = workspace.files.openPaths.filter(
    (path) => workspace.isPage(path) && workspace.projects.of(path) === project,
  );
  const found: Usage[][] = [];
  await gradually(findDeclaredFiles(workspace, project), pause);
  const declared = new Set(declaredFilesOf(workspace, project));
  for (const path of new Set([...pages, ...open, ...declared])) {
    const document = workspace.files.document(path);
    if (!document || !(declared.has(path) || mayHoldAnnotation(document.text))) continue;
    if (cache.get(path)?.text !== document.text)
      cache.set(path, { text: document.text, usages: await usagesOfPage(workspace, document, pause) });
    found.push(cache.get(path)?.usages ?? []);
  }
  return found.flat();
}

async function usagesOfPage(workspace: Workspace, document: Document, pause?: Pause): Promise<Usage[]> {
  const statuses = new Map(
    (await checkDocument(workspace, document, pause)).examples.map(({ start, status }) => [start, status]),
  );
  const usages: Usage[] = [];
  for (const site of jsonSites(fileSite(workspace, document))) {
    await pause?.();
    const annotation = annotationOf(site);
    const status = statuses.get(site.span.start);
    const name = annotation && status !== 'skipped' && annotation.given.get('schema')?.value;
    const file = name && (site.declared?.own?.schema ?? schemaFileNamed(site, name));
    if (!file || !status) continue;
    const usage: Usage = {
      place: { ...spanOf(annotation), path: site.path },
      status,
      files: new Set([file.path]),
      shown: new Map(),
    };
    for (const value of site.values) {
      const known = await unlessStopped(() => understand(value));
      if (known) record(usage, site, known);
    }
    usages.push(usage);
  }
  return usages;
}

function record({ files, shown, place }: Usage, { path }: JsonSite, { match }: Understanding): void {
  const note = (schema: Schema, at: Place): void => {
    const places = remember(shown, schema, () => []);
    if (!places.some(({ start }) => start === at.start)) places.push(at);
  };
  for (const [node, applications] of match.entries) {
    if (node.borrowed && node !== match.root) continue;
    const at =
      node === match.root ? place : { ...spanOf(node.member?.key ?? { start: node.start, end: node.start + 1 }), path };
    for (const { schema, certain, outcome } of applications) {
      if (!certain && node.kind !== 'object') continue;
      if (node.kind !== 'elided') files.add(schema.file.path);
      note(schema, at);
      for (const [name, field] of [...(outcome.fields?.visible ?? []), ...(outcome.fields?.omitted ?? [])]) {
        const member = node.kind === 'object' && !node.borrowed ? node.members.get(name) : undefined;
        if (member) note(field.schema, { ...spanOf(member.key), path });
      }
    }
  }
}
