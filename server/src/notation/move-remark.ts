import type { Remark } from '../base/finding';
import type { Span } from '../text/span';

/** What was said of a part of a text, with its fixes, at the offset where that part stands. */
export function moveRemark(remark: Remark, offset: number): Remark {
  const move = <T extends Span>(span: T): T => ({ ...span, start: span.start + offset, end: span.end + offset });
  return { ...move(remark), fixes: remark.fixes?.map((fix) => ({ ...fix, edits: fix.edits.map(move) })) };
}
