const LONGEST_QUOTE = 100;
const LONGEST_LIST = 8;

/** A value as JSON, cut short if it would swamp a message. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).toWellFormed()}...` : text;
}

export function listOf(items: readonly string[], conjunction: 'and' | 'or'): string {
  if (items.length > LONGEST_LIST) {
    return `${items.slice(0, LONGEST_LIST - 1).join(', ')} ${conjunction} ${items.length - LONGEST_LIST + 1} more`;
  }
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}` : (items[0] ?? '');
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** A finding that says this must have the fix for it, as its preferred one, marked `reveals`. */
export function didYouMean(suggestion: unknown): string {
  return suggestion === undefined ? '' : `; did you mean ${quote(suggestion)}?`;
}
