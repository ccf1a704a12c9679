/** UTF-16 offsets into a file's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface TextEdit extends Span {
  text: string;
}

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

/** A cursor at either edge counts as inside. */
export function holds(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function touches(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function replace(span: Span, text: string): TextEdit {
  return { start: span.start, end: span.end, text };
}

export function insert(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Edits must not overlap; those at one offset apply in the order given. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** The one edit that turns `before` into `after`. */
export function difference(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let head = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  // An editor cannot place an edit inside a CRLF or a surrogate pair.
  if (/[\r\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  let tail = longestRun(shorter - head, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  if (tail > 0 && /[\n\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

/** Compares by halves, since comparing slices is far quicker than looping over characters. */
function longestRun(most: number, agrees: (from: number, to: number) => boolean): number {
  let [run, limit] = [0, most];
  while (run < limit) {
    const middle = Math.ceil((run + limit) / 2);
    if (agrees(run, middle)) run = middle;
    else limit = middle - 1;
  }
  return run;
}
