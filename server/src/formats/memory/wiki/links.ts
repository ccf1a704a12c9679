import type { Document } from '../../../text/document';
import type { Span } from '../../../text/span';
import { pathIn } from '../pointers/written-path';
import { outlineOf } from '../text/outline';
import { tokensIn } from '../text/path-tokens';

export interface Link extends Span {
  path: string;
  /** A `name` is a `[[wiki link]]`. A `mention` leads a reader there too, but need not be a path at all. */
  form: 'link' | 'name' | 'mention';
}

const WIKI_LINK = /`[^`]*`|\[\[([^[\]|#\\]{1,200})[^[\]]{0,200}\]\](?!\()|\bhref="([^"]{1,500})"/dg;

/** Where a page leads, less web addresses, patterns, and what is in a fence or a comment. */
export function linksIn(document: Document): Link[] {
  return outlineOf(document).flatMap((line) => {
    const text = line.isQuoted ? '' : document.slice(line);
    const links: Link[] = [];
    const add = (start: number, written: string, form: Link['form']): void => {
      const path = pathIn({ written, form: form === 'link' ? 'link' : 'code' });
      if (path && !path.startsWith('//')) links.push({ start, end: start + written.length, path, form });
    };
    for (const { 1: name, 2: href, indices } of text.matchAll(WIKI_LINK)) {
      const [start] = indices?.[1] ?? indices?.[2] ?? [0];
      if (name ?? href) add(line.start + start, (name ?? href ?? '').trimEnd(), name ? 'name' : 'link');
    }
    for (const { start, written, form, linkText } of tokensIn(text, line.start)) {
      if (form === 'link' && !linkText?.startsWith('^')) add(start, written, 'link');
      else if (/\/|\.md/i.test(written)) add(start, written, 'mention');
    }
    return links;
  });
}
