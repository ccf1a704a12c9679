import { remember } from '../../base/remember';
import { naturalOrder } from '../../text/natural-order';

/** A date, `v2` or `1.2.3`, as it may stand within a file's name. */
const NUMBERED = /(?<![a-z\d])(?:\d{4}-\d\d(?:-\d\d)?|v\d+(?:[._]\d+)*|\d+(?:[._]\d+)+)(?![a-z\d])/i;
const DECLARED = /^[\W_]*(?:[a-z]+[ _-]){0,2}(?:version|revision)[\W_]*?[:|][\W_]*([\w.-]*\w)/im;
/** A folder or a page that is named for a version and nothing else. A page that is named for a date is news. */
const EDITION = /^(?:version[-_]?)?(v?\d+(?:[._]\d+)*(?=$|\.mdx?$)|\d{4}-\d\d-\d\d$)/i;
const HEADER_LENGTH = 1500;

export function isNumbered(name: string): boolean {
  return NUMBERED.test(name);
}

/**
 * The version of each schema name that has one. A folder is a version if it is numbered or, as `draft` may, stands beside a
 * numbered one that holds a schema of the same name.
 */
export function versionsOf(names: readonly string[]): Map<string, string> {
  const numberedPlaces = new Set<string>();
  const folderVersions = new Map<string, string>();
  const placesOf = (name: string): [place: string, step: string, folder: string][] =>
    name.split('/').map((step, i, steps) => [steps.with(i, '*').join('/'), step, steps.slice(0, i + 1).join('/')]);
  const places = names.map((name) => placesOf(name).slice(0, -1));
  for (const [place, step] of places.flat()) if (NUMBERED.test(step)) numberedPlaces.add(place);
  for (const [place, step, folder] of places.flat())
    if (numberedPlaces.has(place)) remember(folderVersions, folder, () => NUMBERED.exec(step)?.[0] ?? step);
  return new Map(
    names.flatMap((name, i) => {
      const inFolder = places[i]?.map(([, , folder]) => folderVersions.get(folder)).find(Boolean);
      const version = inFolder ?? NUMBERED.exec(name)?.[0];
      return version === undefined ? [] : [[name, version]];
    }),
  );
}

/** The version that a page is about. `isExact` is false where it names one that no schema has, and this is the next. */
export interface WantedVersion {
  version: string;
  isExact: boolean;
  isInPath?: boolean;
}

export function versionInPath(path: string, versions: readonly string[]): WantedVersion | undefined {
  const written = path.split('/').flatMap((step) => [step, NUMBERED.exec(step)?.[0] ?? []].flat());
  const found = written.map((each) => exactly(each, versions)).find(Boolean);
  return found && { ...found, isInPath: true };
}

/** From a line such as `**Version:** 1.2` or `version: draft` at the top of a page. */
export function versionInHeader(text: string, versions: readonly string[]): WantedVersion | undefined {
  const written = DECLARED.exec(text.slice(0, HEADER_LENGTH).split(/```|~~~/)[0] ?? '')?.[1];
  if (written === undefined) return undefined;
  const next = NUMBERED.test(written) ? versions.find((version) => isLater(version, written)) : undefined;
  return exactly(written, versions) ?? (next === undefined ? undefined : { version: next, isExact: false });
}

function exactly(written: string, versions: readonly string[]): WantedVersion | undefined {
  const version =
    versions.find((each) => bare(each) === bare(written)) ?? versions.findLast((each) => agree(each, written));
  return version === undefined ? undefined : { version, isExact: true };
}

/** As `v3.0` does with `3.0.3`: schemas seldom change with the last number, and pages are often about a whole series. */
export function agree(a: string, b: string): boolean {
  const [one, other] = [`${bare(a)}.`, `${bare(b)}.`];
  return isNumbered(a) && isNumbered(b) && (one.startsWith(other) || other.startsWith(one));
}

/** Dates are not comparable with other version numbers. */
export function isLike(a: string, b: string): boolean {
  return isNumbered(a) && a.includes('-') === b.includes('-');
}

/** The version that a page is filed under, whether or not any schema has it. */
export interface Edition {
  version: string;
  /** A later one is filed beside it. */
  isSuperseded: boolean;
}

export function editionOf(page: string, namesIn: (folder: string) => string[]): Edition | undefined {
  const steps = page.split('/');
  const at = steps.findIndex((step) => EDITION.test(step));
  const version = EDITION.exec(steps[at] ?? '')?.[1];
  if (version === undefined || !isNumbered(version)) return undefined;
  const others = namesIn(steps.slice(0, at).join('/')).flatMap((name) => EDITION.exec(name)?.[1] ?? []);
  return { version, isSuperseded: others.some((other) => isLike(other, version) && isLater(other, version)) };
}

function isLater(a: string, b: string): boolean {
  return naturalOrder(bare(a), bare(b)) > 0;
}

function bare(version: string): string {
  return version
    .toLowerCase()
    .replace(/^v(?=\d)/, '')
    .replaceAll('_', '.');
}
