import { LimitError } from '../base/limits';
import { gradually } from '../base/steps';
import { blockOf } from '../page/page';
import { SchemaFault } from '../schema/load/fault';
import type { Document } from '../text/document';
import { touches, type Span } from '../text/span';
import { findIncludes } from '../workspace/discover';
import type { Features, Understanding } from '../workspace/feature-types';
import type { FileSite, JsonSite, Pause } from '../workspace/format';
import {
  fileSite,
  fileSupportsFor,
  isAnnotated,
  jsonSites,
  jsonSupportFor,
  messageSupportFor,
} from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';

export interface Provider<Site extends FileSite> {
  site: Site;
  features: Features<Site>;
  /** Where in a whole file the question is asked. */
  offset?: number;
}

/** The formats that have something to say about a document, or about a span of it: first of its JSON, then of the file. */
export async function providersAt(
  workspace: Workspace,
  document: Document,
  span?: Span,
  pause?: Pause,
  wanted?: Span[],
): Promise<Provider<FileSite>[]> {
  const file = fileSite(workspace, document, pause);
  if (file.project?.excludes(file.path)) return [];
  if (file.project && !workspace.isPage(file.path)) await gradually(findIncludes(workspace, file.project), pause);
  const providers: Provider<FileSite>[] = [];
  for (const site of jsonSitesAt(file, span, wanted)) {
    await pause?.();
    // An annotated message keeps its own format's features, but its schema is the one that the annotation names.
    const message = isAnnotated(site) ? await messageSupportFor(site)?.features?.() : undefined;
    if (message) providers.push({ site, features: { ...message.features, understand: undefined } });
    const loaded = await jsonSupportFor(site)?.features?.();
    if (loaded) providers.push({ site, features: loaded.features });
  }
  for (const support of fileSupportsFor(file)) {
    const loaded = await support.features?.();
    if (loaded) providers.push({ site: file, features: loaded.features, offset: span?.start });
  }
  return providers;
}

/** Leaves a JSON file that names its own schema to the editor's own hover and completion. */
export function withoutEchoes(providers: Provider<FileSite>[]): Provider<FileSite>[] {
  return providers.filter(({ site }) => !(site as Partial<JsonSite>).declared?.own?.isKnownToEditors);
}

/** Of the blocks after the first, `wanted` keeps only those that it touches, so that the rest are not parsed. */
export function jsonSitesAt(file: FileSite, span?: Span, wanted?: Span[]): JsonSite[] {
  const sites = jsonSites(file)
    .filter(
      ({ fence, span: own }, _, all) =>
        !span || (fence ? touches(blockOf(fence), span) : all.length === 1 || touches(own, span)),
    )
    .filter(({ fence }, i) => !wanted || !fence || i === 0 || wanted.some((each) => touches(blockOf(fence), each)));
  return sites.flatMap(({ values }) => (span ? valuesAt(values, span) : values));
}

/** On a block's annotation or markers, its first value stands for it. */
function valuesAt(values: readonly JsonSite[], { start, end }: Span): JsonSite[] {
  const touched = values.filter(({ span }) => span.start <= end && start < span.end);
  return touched.length > 0 ? touched : values.slice(0, 1);
}

/** A faulty or runaway schema has its diagnostic already; the features that need it just have nothing to offer. */
export async function unlessStopped<T>(work: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof SchemaFault || error instanceof LimitError) return undefined;
    throw error;
  }
}

export function understand({ site, features, offset }: Provider<FileSite>): Promise<Understanding | undefined> {
  return unlessStopped(() => features.understand?.(site, offset));
}

export async function gather<T>(
  providers: Provider<FileSite>[],
  ask: (provider: Provider<FileSite>) => T[] | undefined | Promise<T[] | undefined>,
): Promise<T[]> {
  const found: T[][] = [];
  for (const provider of providers) {
    await provider.site.pause?.();
    found.push((await unlessStopped(() => ask(provider))) ?? []);
  }
  return found.flat();
}

export function isInFence(site: FileSite): site is JsonSite {
  return (site as Partial<JsonSite>).fence !== undefined;
}
