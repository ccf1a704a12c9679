import type { Finding } from '../../base/finding';
import { allFencesOf } from '../../page/all-fences';
import { OWN_NAME } from '../../page/annotation-comment';
import { isJson } from '../../page/fence-line';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import type { TextEdit } from '../../text/span';
import { looseSite, strictSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../workspace/format';
import { jsonSupportFor } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { syntheticAnnotation, type Annotation } from '../annotation';
import { checkUnder } from '../check/check-block';
import { annotateFence, spellingFor } from '../write-annotation';
import { excusedAmong } from './excuses';
import { guessForBlock, valuesToGuess, type Inference } from './infer';
import { isMeantToPass } from './intent';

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

export interface Pinning {
  pinned: { fence: Fence; attributes: string; edit: TextEdit }[];
  /** The JSON blocks for which there is no sure guess, and any that would fail for what is meant. */
  left: Fence[];
}

/** A page of a project that has schemas: one of its docs, or any that the user has `named`. */
export function isPinnable(workspace: Workspace, path: string, named: boolean): boolean {
  const project = workspace.isPage(path) ? workspace.projects.of(path) : undefined;
  return !!project?.schemas && !project.excludes(path) && (named || project.demandsAnnotations(path));
}

/** The edits that state each sure guess in a page as an annotation. */
export async function pinGuesses(file: FileSite): Promise<Pinning> {
  const pinning: Pinning = { pinned: [], left: [] };
  const { annotated } = file.workspace.formats;
  for (const fence of allFencesOf(readPage(file.document))) {
    const site = looseSite(file, fence);
    // A message or a manifest is known by its content, and needs no annotation.
    if (fence.annotations.length > 0 || (jsonSupportFor(site) ?? annotated?.json) !== annotated?.json) continue;
    const guess = fence.closed ? await guessForBlock(site) : undefined;
    const attributes = guess && fairAttributes(site, fence, guess);
    if (attributes) pinning.pinned.push({ fence, attributes, edit: annotateFence(file, fence, attributes) });
    else if (guess || isJson(fence.language)) pinning.left.push(fence);
  }
  return pinning;
}

/** None where any annotation would make errors of what the author did on purpose. */
function fairAttributes(site: JsonSite, fence: Fence, guess: Inference): string | undefined {
  if (!isMeantToPass(site, fence, guess)) return undefined;
  const isFair = (attributes: string): boolean =>
    errorsAddedByStrictness(site, fence, attributes) === 0 &&
    valuesToGuess(site).every((value) => {
      const { findings } = checkUnder(
        { ...value, values: [value] },
        syntheticAnnotation(attributes, fence.openingLine),
      );
      return !excusedAmong(value, findings).some((finding) => isError(site, finding));
    });
  return [guess, { ...guess, isExcerpt: true }].map((each) => attributesFor(site, fence, each)).find(isFair);
}
