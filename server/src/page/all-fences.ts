import { remember } from '../base/remember';
import type { Fence, Page } from './page';

const lists = new WeakMap<Page, Fence[]>();

/** Every fence that could hold an example, in the order of the page. */
export function allFencesOf(page: Page): Fence[] {
  return remember(lists, page, () => [...page.fences, ...page.otherFences].sort((a, b) => a.start - b.start));
}
