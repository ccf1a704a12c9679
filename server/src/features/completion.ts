import { JSON_NOTATION } from '../notation/json';
import type { Draft, Notation } from '../notation/notation';
import { notationOf, notationOfFile } from '../notation/notations';
import { isInBody } from '../page/page';
import { Document } from '../text/document';
import { applyEdits } from '../text/span';
import type { Completion, Understanding } from '../workspace/feature-types';
import type { FileSite, JsonSite } from '../workspace/format';
import { fileSite, isAnnotated } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { isBlankAt, wholeDocument } from './complete-json';
import { completePlace } from './complete-place';
import {
  gather,
  isInFence,
  jsonSitesAt,
  providersAt,
  understand,
  unlessStopped,
  withoutEchoes,
  type Provider,
} from './providers';
import { spareEnter } from './spare-enter';

/** `trigger` is the character that set it off; absent when the author asked. */
export async function complete(
  workspace: Workspace,
  document: Document,
  offset: number,
  trigger?: string,
): Promise<Completion[]> {
  const cursor = { start: offset, end: offset };
  const offered = await gather(withoutEchoes(await providersAt(workspace, document, cursor)), async (provider) => {
    const { site, features } = provider;
    if (isInFence(site) && !isInJson(site, offset)) return [];
    const notation = isInFence(site) ? notationOf(site.root) : (notationOfFile(site.path) ?? JSON_NOTATION);
    const suits = trigger === undefined || notation.opensOn(trigger, lineBefore(document, offset));
    // A format's own files have triggers of their own, but those are written for text that needs no drafts.
    const isOwnWanted = notation.drafts ? trigger === undefined : suits || !isInFence(site);
    const own = (isOwnWanted && (await features.complete?.(site, offset))) || [];
    return suits && features.understand ? [...own, ...(await fromSchemas(provider, notation, offset))] : own;
  });
  const byLabel = new Map<string, Completion>();
  for (const item of offered) if (!byLabel.has(item.label)) byLabel.set(item.label, item);
  const found = spareEnter(document, offset, [...byLabel.values()], trigger);
  const [site] = jsonSitesAt(fileSite(workspace, document), cursor);
  const wantsStarter = site && !isAnnotated(site) && !site.http?.command && trigger === undefined;
  return wantsStarter && isInJson(site, offset) && isBlankAt(site, offset)
    ? [...found, ...(await starters(site, offset))]
    : found;
}

function isInJson({ fence, http }: JsonSite, offset: number): boolean {
  return !fence || (isInBody(fence, offset) && offset >= (http?.end ?? 0));
}

function lineBefore(document: Document, offset: number): string {
  return document.text.slice(document.lineAt(offset).start, offset);
}

async function fromSchemas(given: Provider<FileSite>, notation: Notation, offset: number): Promise<Completion[]> {
  const { workspace, document } = given.site;
  const complete = async (provider: Provider<FileSite>, draft: Draft): Promise<Completion[]> => {
    const under = ({ match, payload }: Understanding): Completion[] => {
      const place = notationOf(payload).placeAt(document, payload, offset, draft);
      return place ? completePlace(document, match, place, isInFence(provider.site)) : [];
    };
    const likely = await unlessStopped(() => provider.features.likely?.(provider.site, draft.offset));
    if (!likely) return [(await understand(provider)) ?? []].flat().flatMap(under);
    const offered: Completion[] = [];
    for (const known of likely) {
      const items = (await unlessStopped(() => under(known))) ?? [];
      const source = likely.length > 1 && known.name;
      offered.push(...items.map((item) => ({ ...item, detail: [item.detail, source].filter(Boolean).join(' · ') })));
    }
    return offered;
  };
  if (!notation.drafts) return complete(given, { edits: [], offset, typedEnd: offset });
  const offered: Completion[] = [];
  for (const draft of notation.drafts(document, offset)) {
    const finished = new Document(document.path, applyEdits(document.text, draft.edits));
    const providers = await providersAt(workspace, finished, { start: draft.offset, end: draft.offset });
    offered.push(...(await gather(providers, (provider) => complete(provider, draft))));
  }
  return offered;
}

async function starters(site: JsonSite, offset: number): Promise<Completion[]> {
  const offered = await Promise.all(
    site.workspace.formats.all.map(async (format) => (await format.starters?.(site)) ?? []),
  );
  return offered
    .flat()
    .sort((a, b) => Number(!a.own) - Number(!b.own))
    .map((starter) => wholeDocument(site, offset, starter));
}
