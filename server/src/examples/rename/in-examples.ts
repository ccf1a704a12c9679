import { providersAt, understand, unlessStopped, type Provider } from '../../features/providers';
import { descendantsOf, nodeAt } from '../../notation/tree';
import { blockOf } from '../../page/page';
import type { Schema } from '../../schema/load/schema';
import type { Document } from '../../text/document';
import { holds } from '../../text/span';
import type { Understanding } from '../../workspace/feature-types';
import type { FileSite, JsonSite } from '../../workspace/format';
import { annotationOf, readAnnotation, readDeclaration, type Annotation } from '../annotation';
import { isInferred } from '../features/understand';
import { guessFor } from '../infer/infer';
import { valuesUnder } from '../values';
import { stepMentions } from './in-annotation';
import { findOwners, keyMentions, pathMentions, type OwnedMember } from './in-value';
import { mayLieIn, mayShow, type Mention, type Search } from './mention';
import { inPlace, schemasBelow } from './parts';

/** The names in every example that a file holds, by whichever format reads it, and in the examples' annotations. */
export async function exampleMentions(search: Search, file: FileSite): Promise<Mention[]> {
  const { workspace, document, pause } = file;
  const cursor = search.offset === undefined ? undefined : { start: search.offset, end: search.offset };
  const providers = await providersAt(workspace, document, cursor, pause);
  const values = providers.filter(isOfValue);
  const found: Mention[][] = [];
  for (const { site, features } of providers) {
    for (const example of (await unlessStopped(() => features.examples?.(site))) ?? []) {
      const isInBlock = cursor && values.some(({ site }) => site.fence && holds(site.fence, example.payload.start));
      if (!isInBlock && !mayShow(search, example.document, example.payload)) continue;
      await pause?.();
      const known = await unlessStopped(() => example.understand());
      if (known) found.push(await mentionsUnder(search, example.document, known));
    }
  }
  const shared = found.flat().filter((mention) => mention.document === document);
  for (const provider of values) {
    const { fence, span } = provider.site;
    if (!mayLieIn(search, document, fence ? blockOf(fence) : span) && !mayLieInRules(search, file)) continue;
    await pause?.();
    found.push((await unlessStopped(() => valueMentions(search, provider, shared))) ?? []);
  }
  return found.flat();
}

/** A rule's `target` may name a field that the text which it selects does not. */
export function mayLieInRules({ name }: Search, { project, path }: FileSite): boolean {
  const paths = project?.rules.reaching(path).flatMap((rule) => readDeclaration(rule).target);
  return name !== undefined && !!paths?.includes(name);
}

async function isBareGuess(site: JsonSite): Promise<boolean> {
  return isInferred(site) && (await guessFor(site))?.isPlain === false;
}

function isOfValue(provider: Provider<FileSite>): provider is Provider<JsonSite> {
  return 'values' in provider.site;
}

async function mentionsUnder(search: Search, document: Document, known: Understanding): Promise<Mention[]> {
  const { match, payload } = known;
  const mentions = await unlessStopped(() => {
    const shown = new Set(descendantsOf(payload));
    const written = ownedMembersOf(search, known).filter(({ object }) => shown.has(object));
    return [...keyMentions(document, written), ...pathMentions(search, document, match)];
  });
  return mentions ?? [];
}

function ownedMembersOf(search: Search, { match }: Understanding): OwnedMember[] {
  return findOwners(search, match.root, [match.outcome.schema], match);
}

/** `others` are the page's mentions by its API documents, which may know the envelope that `extract=` leads through. */
async function valueMentions(search: Search, provider: Provider<JsonSite>, others: Mention[]): Promise<Mention[]> {
  const { site } = provider;
  const annotation = annotationOf(site);
  const known = await understand(provider);
  if (!known || (annotation && !isUnder(site, annotation))) return [];
  // What a bare guess reads is offered, with the blocks that nothing reads.
  if (search.name !== undefined && (await isBareGuess(site))) return [];
  const own = await mentionsUnder(search, site.document, known);
  if (!annotation) return own;
  const { given, extract, target, document: written } = asWritten(site, annotation);
  const owned = ownedMembersOf(search, known);
  const targeted = stepMentions(written, given.get('target'), target, known.match.root, (object, name) =>
    owned.find((each) => each.object === object && each.member.name === name),
  );
  const around = wrapperMentions(search, site, annotation, known);
  const extracted = stepMentions(written, given.get('extract'), extract, site.root, (object, name) => {
    const key = nodeAt(object, name)?.member?.key;
    const mentions = [...around, ...others].filter((mention) => key && holds(key, mention.start));
    return mentions.length > 0 ? { owners: mentions.flatMap(({ owners }) => owners), bindsOwners: true } : undefined;
  });
  return [...own, ...targeted, ...around, ...extracted];
}

/** An annotation with its own offsets, in the file that holds it: a rule's, or a page that includes the example. */
function asWritten(
  { declared, fence, workspace, document }: JsonSite,
  annotation: Annotation,
): Annotation & { document: Document } {
  const [comment, shownBy] = [fence?.annotations.at(-1), fence?.shownBy];
  const inPage = comment &&
    shownBy && { ...comment, start: comment.start - shownBy.shift, end: comment.end - shownBy.shift };
  const holder = declared ?? shownBy;
  return {
    ...(declared ? readDeclaration(declared) : inPage ? readAnnotation(inPage) : annotation),
    document: (holder && workspace.files.document(holder.path)) ?? document,
  };
}

function isUnder(site: JsonSite, annotation: Annotation): boolean {
  return site.parsed.empty || valuesUnder(site, annotation).some(({ root }) => root === site.root);
}

/** With `extract=$.a target=$.a`, what lies around the fragment is the schema's too, although it is not checked. */
function wrapperMentions(search: Search, site: JsonSite, annotation: Annotation, known: Understanding): Mention[] {
  const [extract, target] = [[...annotation.extract], [...annotation.target]];
  while (target.length > 0 && extract.at(-1) === target.at(-1)) [extract, target].forEach((steps) => steps.pop());
  const wrapper = target.length < annotation.target.length ? nodeAt(site.root, ...extract) : undefined;
  if (!wrapper) return [];
  const { match, payload } = known;
  const parent = nodeAt(match.root, ...target);
  const schemas = target.reduce<Schema[]>(
    (outer, step) => outer.flatMap((schema) => [...inPlace(schema)].flatMap((part) => schemasBelow(part, step))),
    [match.outcome.schema],
  );
  const added = parent ? match.couldApplyAt(parent).map(({ schema }) => schema) : [];
  const owned = findOwners(search, wrapper, [...schemas, ...added]);
  return keyMentions(site.document, owned).filter(({ start }) => start < payload.start || start >= payload.end);
}
