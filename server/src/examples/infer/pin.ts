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

const MOST_ROUNDS = 12;
const NOT_LITERAL = 'it is a sketch, or is shown as wrong';

/** What to write for an inference. Only `specimen:example` has a word for an excerpt. */
export function attributesFor(file: FileSite, fence: Fence, { attributes, isExcerpt }: Inference): string {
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
    const obstacle = guess && (isMeantToPass(site, fence, guess) ? whyNoRoom(file, fence) : NOT_LITERAL);
    if (guess && !obstacle) {
      const attributes = attributesFor(site, fence, { ...guess, isExcerpt: await isExcerpt(site, fence, guess) });
      pinned.push({ fence, attributes, edit: annotateFence(file, fence, attributes) });
    } else if (guess || isJson(fence.language)) leave(fence, obstacle ?? 'no one schema plainly matches it');
  }
  const trial = new Trial(file);
  // A pin is evidence about its neighbours too, so the page is tried again without those that did harm.
  for (let round = 1; pinned.length > 0; round++) {
    const added = await trial.addedBy(pinned.map(({ edit }) => edit));
    if (added.length === 0) break;
    const harms = round < MOST_ROUNDS ? blame(pinned, added) : new Map(pinned.map((pin) => [pin, added[0]]));
    for (const [{ fence }, harm] of harms)
      leave(
        fence,
        `an annotation would add ${harm?.severity === 'error' ? 'an error' : 'a warning'}: ${harm?.message}`,
      );
    pinned = pinned.filter((pin) => !harms.has(pin));
  }
  return { pinned, left: left.sort((a, b) => a.start - b.start) };
}

/** Whether inference lets a block leave out required fields. If it warns of one, `partial` would hide that. */
async function isExcerpt(site: JsonSite, fence: Fence, guess: Inference): Promise<boolean> {
  const lacksField = ({ findings }: Verdict): boolean =>
    findings.some(({ code }) => code === 'example/missing-required');
  const isLacking = lacksField(checkUnder(site, syntheticAnnotation(guess.attributes, fence.openingLine)));
  return isLacking ? !lacksField(await checkInferred(site, fence)) : guess.isExcerpt;
}

/** The pins of the blocks that have the findings or, if none has any, the pins nearest to them. Errors come first. */
function blame(pins: Pin[], added: Diagnostic[]): Map<Pin, Diagnostic> {
  const suspects = added.flatMap((finding) => {
    const distanceTo = ({ edit, fence }: Pin): number =>
      Math.max(0, edit.start - finding.start, finding.start - fence.end);
    const pin = pins.reduce((nearest, each) => (distanceTo(each) < distanceTo(nearest) ? each : nearest));
    return { pin, finding, isOwn: distanceTo(pin) === 0 };
  });
  const own = suspects.filter(({ isOwn }) => isOwn);
  const blamed = new Map<Pin, Diagnostic>();
  for (const { pin, finding } of own.length > 0 ? own : suspects)
    if (!blamed.has(pin) || (finding.severity === 'error' && blamed.get(pin)?.severity !== 'error'))
      blamed.set(pin, finding);
  return blamed;
}
