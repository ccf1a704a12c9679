import { naturalOrder } from '../../text/natural-order';

// What the steps of a path say of the copy that lies there: which version it is, or that it is ahead, old or translated.

const PRERELEASE = String.raw`[-.]?(?:alpha|beta|rc|dev|draft|pre(?:view)?)[.-]?\d*`;
/** A date, `v2`, `1.2.3`, `1-0-0` or `3.1-RC2`, as it may stand within a name. */
const VERSION = new RegExp(
  String.raw`(?<![a-z\d])(?:\d{4}-\d\d(?:-\d\d)?|(?:v\d+(?:[._-]\d+)*|\d+(?:[._]\d+)+|\d+-\d+-\d+)(?:\.x)?(?:${PRERELEASE})?)(?![a-z\d])`,
  'i',
);
const AHEAD = /(?<![a-z])(?:next|unstable|unreleased|draft|dev|edge|nightly|canary|master|experimental|wip)(?![a-z])/i;
const BEHIND = /(?<![a-z])(?:archived?|archives|legacy|old|deprecated|obsolete|versioned_docs)(?![a-z])/i;
const PRESENT = /(?<![a-z])(?:latest|current|stable)(?![a-z])/i;
const ANY_MARK = new RegExp([VERSION, AHEAD, BEHIND, PRESENT].map(({ source }) => source).join('|'), 'gi');
const LOCALE = /^([a-z]{2})(?:[-_](?:[a-z]{2}|han[st]))?$/i;

export interface Marks {
  version?: string;
  /** It is not yet released. */
  isAhead: boolean;
  isBehind: boolean;
}

export function marksOf(path: string): Marks {
  return { version: versionIn(path), isAhead: AHEAD.test(path.replace(VERSION, '')), isBehind: BEHIND.test(path) };
}

export function withoutMarks(text: string): string {
  return text.replace(ANY_MARK, '');
}

export function versionIn(text: string): string | undefined {
  return VERSION.exec(text)?.[0];
}

/** As `tide.rising.0.1.0` and `tide.rising.v2` do, and `2.0-beta` and `3.1`. */
export function differsOnlyInVersion(a: string, b: string): boolean {
  const unnumbered = (text: string): string => text.replace(/(?:^|[\W_])(?:v\d+|\d+\.\d+|\d{4}-\d\d)[\w.-]*$/i, '');
  return a !== b && unnumbered(a) === unnumbered(b);
}

export function isPrerelease(version: string): boolean {
  return /[a-w]/.test(bare(version));
}

/** As `v3.0` does with `3.0.3`: schemas seldom change with the last number, and pages are often about a whole series. */
export function agree(a: string, b: string): boolean {
  const [one, other] = [`${numberOf(a)}.`, `${numberOf(b)}.`];
  return one.startsWith(other) || other.startsWith(one);
}

/** Dates are not comparable with other version numbers. */
export function areComparable(a: string, b: string): boolean {
  return isDate(a) === isDate(b);
}

export function isDate(version: string): boolean {
  return /^\d{4}-/.test(version);
}

/** The earlier first, and a prerelease before its release. */
export function compareVersions(a: string, b: string): number {
  return (
    naturalOrder(numberOf(a), numberOf(b)) ||
    Number(isPrerelease(b)) - Number(isPrerelease(a)) ||
    naturalOrder(bare(a), bare(b))
  );
}

let languages: Intl.DisplayNames | undefined;

/** Whether a step of a path could name a language other than English, as `zh-CN` does, and `id` may. */
export function mayBeLocale(step: string): boolean {
  const code = LOCALE.exec(step)?.[1]?.toLowerCase();
  if (code === undefined || code === 'en') return false;
  return (languages ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })).of(code) !== undefined;
}

function numberOf(version: string): string {
  return bare(version).replace(/\.?[a-z].*/, '');
}

function bare(version: string): string {
  return version.toLowerCase().replace(/^v/, '').replace(/[-_]/g, '.');
}
