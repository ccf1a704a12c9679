import { relative } from '../../../base/paths';
import { remember } from '../../../base/remember';
import { annotationOf } from '../../../examples/annotation';
import type { Block } from '../../../examples/exchanges/blocks';
import type { Message } from '../../../page/exchanges';
import { readPage } from '../../../page/read-page';
import { fenceSite } from '../../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../../workspace/format';

/** One message where it stands. */
export interface Scene<M extends Message = Message> {
  /** The value that it is, or that is its body. */
  site: JsonSite;
  message: M;
  /** What may name its version, the most telling first. */
  versions: string[];
}

const headers = new WeakMap<object, string>();

export function sceneOf<M extends Message>({ file, read }: Block, message: M, answers?: Message): Scene<M> {
  const own = [...message.versions, ...(answers?.versions ?? [])].join(' ');
  return { site: read().values[message.value] ?? read(), message, versions: [own, ...pageVersionsOf(file)] };
}

/** What may name a page's version: the lines of its header that speak of one, then its path. */
export function pageVersionsOf({ document, project, path }: FileSite): string[] {
  const read = (): string =>
    document.text
      .split(/^#{2,6}[ \t]|```|~~~/m, 1)[0]
      ?.match(/^.*version.*/gim)
      ?.join(' ') ?? '';
  return [remember(headers, readPage(document).prose, read), relative(project?.root ?? '/', path)];
}

/** It is skipped, or is wrong on purpose. It still tells what the responses after it answer. */
export function isSetAside({ file, fence }: Block): boolean {
  const annotation = annotationOf(fenceSite(file, fence));
  return !!annotation && (annotation.skip || annotation.invalid);
}
