import type { Diagnostic, Place } from '../base/finding';
import { remember } from '../base/remember';
import { gradually } from '../base/steps';
import { providersAt, understand, unlessStopped } from '../features/providers';
import { headOf } from '../notation/tree';
import type { Schema } from '../schema/load/schema';
import type { Document } from '../text/document';
import { holds, spanOf, type Span } from '../text/span';
import { unfolded, withOpenFiles } from '../workspace/causes';
import { checkDocument } from '../workspace/check';
import { filesInSteps } from '../workspace/discover';
import type { Understanding } from '../workspace/feature-types';
import type { JsonSite, Pause } from '../workspace/format';
import type { Project } from '../workspace/project';
import type { Example, Status } from '../workspace/report';
import type { Workspace } from '../workspace/workspace';
import { annotationOf } from './annotation';
import { schemaFileNamed } from './shape';

/** What one example shows of the schemas. */
export interface Usage {
  place: Place;
  status: Status;
  /** Its first error or, with none, its first warning. */
  fault?: Place;
  /** The schema file that it is read by, and every other whose schemas apply to something that it shows. */
  files: Set<string>;
  /** Where it shows each property or definition. */
  shown: Map<Schema, Place[]>;
}

/** The examples of a project, however each comes by its schema. */
export async function usagesIn(
  workspace: Workspace,
  project: Project,
  paths?: string[],
  pause?: Pause,
): Promise<Usage[]> {
  const cache = project.derive('usage', () => new Map<string, { text: string; usages: Usage[] }>());
  const found: Usage[][] = [];
  if (!paths) await gradually(filesInSteps(workspace, project), pause);
  for (const path of withOpenFiles(workspace, project, paths)) {
    await pause?.();
    const document = workspace.files.document(path);
    if (!document) continue;
    const { text } = document;
    if (cache.get(path)?.text !== text) cache.set(path, { text, usages: await usagesOf(workspace, document, pause) });
    found.push(cache.get(path)?.usages ?? []);
  }
  return found.flat();
}

async function usagesOf(workspace: Workspace, document: Document, pause?: Pause): Promise<Usage[]> {
  const { path } = document;
  const { examples, diagnostics } = await checkDocument(workspace, document, pause);
  const checked = examples.filter(({ status }) => status !== 'skipped');
  if (checked.length === 0) return [];
  const usages = new Map<Example, Usage>();
  const usageAt = (offset: number, head: Span): Usage | undefined => {
    const example = checked.findLast((each) => holds(each, offset));
    if (!example) return undefined;
    return remember(usages, example, () => {
      const fault = faultIn({ start: Math.min(head.start, example.start), end: example.end }, diagnostics);
      const [place, status] = [{ ...spanOf(head), path }, example.status];
      return { place, status, fault: fault && { ...spanOf(fault), path }, files: new Set(), shown: new Map() };
    });
  };
  for (const provider of await providersAt(workspace, document, undefined, pause)) {
    await pause?.();
    if ('values' in provider.site) {
      const site = provider.site as JsonSite;
      const fence = site.fence?.shownBy ? undefined : site.fence;
      const usage = usageAt(site.span.start, fence?.annotations.at(-1) ?? fence?.openingLine ?? headOf(site.root));
      const named =
        site.declared?.own?.schema ?? schemaFileNamed(site, annotationOf(site)?.given.get('schema')?.value ?? '');
      if (named) usage?.files.add(named.path);
      if (usage) record(usage, await understand(provider));
    }
    for (const example of (await unlessStopped(() => provider.features.examples?.(provider.site))) ?? []) {
      const usage = example.document === document && usageAt(example.payload.start, headOf(example.payload));
      if (usage) record(usage, await unlessStopped(() => example.understand()));
    }
  }
  return [...usages.values()];
}

function faultIn(example: Span, diagnostics: Diagnostic[]): Diagnostic | undefined {
  const own = unfolded(diagnostics).filter(({ start }) => holds(example, start));
  return own.find(({ severity }) => severity === 'error') ?? own.find(({ severity }) => severity === 'warning');
}

function record({ files, shown, place }: Usage, known: Understanding | undefined): void {
  if (!known) return;
  const [{ match }, { path }] = [known, place];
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
