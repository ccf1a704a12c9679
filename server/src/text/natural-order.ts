/** Puts `v2` before `v10`, whatever the case. `localeCompare` would, but its first call loads ICU's tables. */
export function naturalOrder(a: string, b: string): number {
  const [one, other] = [keyOf(a), keyOf(b)];
  return one < other ? -1 : Number(one > other);
}

function keyOf(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
}
