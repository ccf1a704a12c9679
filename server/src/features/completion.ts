import { isYamlFile } from '../base/paths';
import { isInBody } from '../page/page';
import type { Document } from '../text/document';
import type { Completion } from '../workspace/feature-types';
import type { JsonSite } from '../workspace/format';
import { fileSite } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { completeJson, isBlankAt, wholeDocument } from './complete-json';
import { completeYaml } from './complete-yaml';
import { gather, isInFence, jsonSitesAt, providersAt, understand } from './providers';
import { spareEnter } from './spare-enter';

/** `trigger` is the character that set it off; absent when the author asked. */
export async function complete(
  workspace: Workspace,
  document: Document,
  offset: number,
  trigger?: string,
): Promise<Completion[]> {
  const cursor = { start: offset, end: offset };
  const offered = await gather(await providersAt(workspace, document, cursor), async (provider) => {
    const { site, features } = provider;
    if (isInFence(site) && !isInJson(site, offset)) return [];
    if (isInFence(site) ? site.root.yaml : isYamlFile(site.path)) {
      const own = trigger === undefined ? await features.complete?.(site, offset) : [];
      return [...(own ?? []), ...(features.understand ? await completeYaml(workspace, document, offset, trigger) : [])];
    }
    if (isInFence(site) && !suits(trigger, site, offset)) return [];
    const own = (await features.complete?.(site, offset)) ?? [];
    const known = suits(trigger, site, offset) ? await understand(provider) : undefined;
    const general =
      known && !known.payload.yaml ? completeJson(document, known, offset, workspace.isPage(site.path)) : [];
    return [...own, ...general];
  });
  const byLabel = new Map<string, Completion>();
  for (const item of offered) if (!byLabel.has(item.label)) byLabel.set(item.label, item);
  const found = spareEnter(document, offset, [...byLabel.values()], trigger);
  const [site] = jsonSitesAt(fileSite(workspace, document), cursor);
  const wantsStarter = site && !site.fence?.annotations.length && trigger === undefined;
  return wantsStarter && isInJson(site, offset) && isBlankAt(site, offset)
    ? [...found, ...(await starters(site, offset))]
    : found;
}

function isInJson({ fence, http }: JsonSite, offset: number): boolean {
  return !fence || (isInBody(fence, offset) && offset >= (http?.end ?? 0));
}

/** Within JSON, most trigger characters are just part of a string, and a space or a dot matters only after a colon. */
function suits(trigger: string | undefined, { document }: { document: Document }, offset: number): boolean {
  if (trigger === undefined) return true;
  const before = document.text.slice(document.lineAt(offset).start, offset);
  if (trigger === '"') return (before.replace(/\\./g, '').match(/"/g)?.length ?? 0) % 2 === 1;
  return /"\s*:(?: | *\.\.?)$/.test(before);
}

async function starters(site: JsonSite, offset: number): Promise<Completion[]> {
  const offered = await Promise.all(
    site.workspace.formats.all.map(async (format) => (await format.starters?.(site)) ?? []),
  );
  return offered.flat().map((starter) => wholeDocument(site, offset, starter));
}
