import { dirname, isInside, join, relative, resolve } from '../base/paths';
import type { Include } from '../page/include';
import type { Fence } from '../page/page';
import { shownPart } from '../page/shown-part';
import type { Document } from '../text/document';
import type { Span } from '../text/span';
import type { FilePlace } from './format';
import { basesFor } from './site-generators';

/** Where an include leads. */
export interface Destination {
  /** Absent if there is no such file within the workspace. */
  path?: string;
  /** Where it was looked for. None, if it could only lie outside. */
  tried: string[];
}

/** Nothing outside the workspace is looked at, and a link that leads out of it is not followed. */
export function destinationOf({ workspace, project, path: page }: FilePlace, include: Include): Destination {
  const { files, folders } = workspace;
  const own = [...(project ? [project.root, ...project.docs] : []), ...folders];
  const roots = own.some((root) => isInside(root, page)) ? own : [...own, dirname(page)];
  const isAllowed = (path: string): boolean => roots.some((root) => isInside(root, path));
  const paths = basesFor(files, page, include, isAllowed).map((base) => resolve(base, include.file));
  const tried = [...new Set(paths)].filter(isAllowed);
  const found = tried.find((path) => files.isFile(path));
  if (found === undefined) return { tried };
  const real = files.realPath(found);
  const root = roots.find((each) => isInside(files.realPath(each), real));
  return root === undefined ? { tried: [] } : { path: join(root, relative(files.realPath(root), real)), tried };
}

/**
 * A page's include, as a fence in the file that it shows; or else what that file lacks. The opening line and the
 * annotations stay the page's: they stand past the file's end, by `shownBy.shift`.
 */
export function fenceIn(file: Document, page: string, fence: Fence, include: Include): Fence | string {
  const part = shownPart(file.text, include);
  if (typeof part === 'string') return part;
  const shift = file.text.length + 1;
  const shifted = <T extends Span>(span: T): T => ({ ...span, start: span.start + shift, end: span.end + shift });
  const { start, body, isWhole } = part;
  return {
    ...fence,
    start,
    end: start + body.trimEnd().length,
    bodyStart: start,
    body,
    plain: false,
    openingLine: shifted(fence.openingLine),
    annotations: fence.annotations.map(shifted),
    include: undefined,
    shownBy: { path: page, ...nameOf(fence, include), shift, isWhole },
  };
}

/** Where a page names the file. */
export function nameOf({ start }: Fence, { name }: Include): Span {
  return { start: start + name.start, end: start + name.end };
}
