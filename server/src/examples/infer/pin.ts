import type { Diagnostic, Finding } from '../../base/finding';
import { allFencesOf } from '../../page/all-fences';
import { OWN_NAME } from '../../page/annotation-comment';
import { isJson } from '../../page/fence-line';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import { spanOf, type Span, type TextEdit } from '../../text/span';
import { looseSite, strictSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite, Verdict } from '../../workspace/format';
import { isAnnotated, jsonSupportFor } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { syntheticAnnotation, type Annotation } from '../annotation';
import { checkUnder } from '../check/check-block';
import { Trial } from '../trial';
import { annotateFence, spellingFor, whyNoRoom } from '../write-annotation';
import { checkInferred } from './check-inferred';
import { guessForBlock, type Inference } from './infer';
import { isMeantToPass } from './intent';
import { standingOf } from './standing';

/** What to write for an inference. Only `specimen:example` has a word for an excerpt. */
export function attributesFor(
  file: FileSite,
  fence: Fence,
  { attributes, isExcerpt }: Pick<Inference, 'attributes' | 'isExcerpt'>,
): string {
  return isExcerpt && spellingFor(file, fence).name === OWN_NAME ? `${attributes} partial` : attributes;
}

/** Inference reads the looser dialect. Where the page's annotation is the strict one, a `// ...` excuses no field. */
export function errorsAddedByStrictness(file: FileSite, fence: Fence, attributes: string): number {
  const loose = syntheticAnnotation(attributes, fence.openingLine);
  if (loose.partial || spellingFor(file, fence).name === OWN_NAME) return 0;
  const errorsIn = (site: JsonSite, annotation: Annotation): number =>
    checkUnder(site, annotation).findings.filter((finding) => isError(file, finding)).length;
  const strictly = errorsIn(strictSite(file, fence), { ...loose, loose: false });
  return Math.max(0, strictly - errorsIn(looseSite(file, fence), loose));
}

function isError({ workspace }: FileSite, { code, severity }: Finding): boolean {
  return (severity ?? workspace.formats.rules[code]?.severity) === 'error';
}

interface Pin {
  fence: Fence;
  attributes: string;
  edit: TextEdit;
}

export interface Pinning {
  pinned: Pin[];
  /** The JSON blocks for which there is no sure guess, and any block that an annotation would harm. */
  left: (Span & { reason: string })[];
}

/** A page of a project that has schemas: one of its docs, or any that the user has `named`. */
export function isPinnable(workspace: Workspace, path: string, named: boolean): boolean {
  const project = workspace.isPage(path) ? workspace.projects.of(path) : undefined;
  return !!project?.schemas && !project.excludes(path) && (named || project.demandsAnnotations(path));
}

/** The edits that state each sure guess in a page as an annotation, and neither change its rendering nor add a finding. */
export async function pinGuesses(file: FileSite): Promise<Pinning> {
  const { annotated } = file.workspace.formats;
  const left: Pinning['left'] = [];
  const leave = (fence: Fence, reason: string): void => void left.push({ ...spanOf(fence), reason });
  let pinned: Pin[] = [];
  for (const fence of allFencesOf(readPage(file.document))) {
    const site = looseSite(file, fence);
    // A message or a manifest is known by its content, and needs no annotation.
    if (isAnnotated(site) || fence.include || (jsonSupportFor(site) ?? annotated?.json) !== annotated?.json) continue;
    const guess = fence.closed ? await guessForBlock(site) : undefined;
    const obstacle = guess && obstacleTo(site, fence, guess);
    if (guess && !obstacle) {
      const attributes = attributesFor(site, fence, {
        attributes: guess.attributes,
        isExcerpt: await isExcerpt(site, fence, guess),
      });
      pinned.push({ fence, attributes, edit: annotateFence(file, fence, attributes) });
    } else if (guess || isJson(fence.language)) leave(fence, obstacle ?? 'no one schema plainly matches it');
  }
  const trial = new Trial(file);
  // A pin is evidence about its neighbours too, so the page is tried again without those that did harm.
  for (let suspects = 1; pinned.length > 0;) {
    const added = await trial.addedBy(pinned.map(({ edit }) => edit));
    const [worst] = added.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
    if (!worst) break;
    const harms = new Map(
      pinned.flatMap((pin) => {
        const own = added.find((finding) => distance(pin, finding) === 0);
        return own ? [[pin, `an annotation would add ${nameOf(own)}: ${own.message}`]] : [];
      }),
    );
    if (harms.size === 0) {
      const nearest = pinned.toSorted((a, b) => distance(a, worst) - distance(b, worst)).slice(0, suspects);
      for (const pin of nearest)
        harms.set(pin, `an annotation would add ${nameOf(worst)} to another block: ${worst.message}`);
      suspects *= 2;
    }
    for (const [{ fence }, harm] of harms) leave(fence, harm);
    pinned = pinned.filter((pin) => !harms.has(pin));
  }
  return { pinned, left: left.sort((a, b) => a.start - b.start) };
}

function obstacleTo(site: JsonSite, fence: Fence, guess: Inference): string | undefined {
  if (!guess.isPlain) return `it matches ${guess.attributes}, but only barely`;
  const standing = standingOf(site);
  if (standing === 'dated' || standing === 'vendored')
    return `its page is ${standing}, and need not follow the schemas`;
  return isMeantToPass(site, fence, guess) ? whyNoRoom(site, fence) : 'it is a sketch, or is shown as wrong';
}

/** Whether inference lets a block leave out required fields. If it warns of one, `partial` would hide that. */
async function isExcerpt(site: JsonSite, fence: Fence, guess: Inference): Promise<boolean> {
  const lacksField = ({ findings }: Verdict): boolean =>
    findings.some(({ code }) => code === 'example/missing-required');
  const isLacking = lacksField(checkUnder(site, syntheticAnnotation(guess.attributes, fence.openingLine)));
  return isLacking ? !lacksField(await checkInferred(site, fence)) : guess.isExcerpt;
}

function distance({ edit, fence }: Pin, { start }: Diagnostic): number {
  return Math.max(0, edit.start - start, start - fence.end);
}

function nameOf({ severity }: Diagnostic): string {
  return severity === 'error' ? 'an error' : 'a warning';
}
