import { remember } from '../../base/remember';

/** A date, `v2` or `1.2.3`, as it may stand within a file's name. */
const NUMBERED = /(?<![a-z\d])(?:\d{4}-\d\d(?:-\d\d)?|v\d+(?:[._]\d+)*|\d+(?:[._]\d+)+)(?![a-z\d])/i;
const DECLARED = /^[\W_]*(?:[a-z]+[ _-]){0,2}(?:version|revision)[\W_]*?[:|][\W_]*([\w.-]*\w)/im;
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
  const isLater = (version: string): boolean => bare(version).localeCompare(bare(written), 'en', { numeric: true }) > 0;
  const next = NUMBERED.test(written) ? versions.find(isLater) : undefined;
  return exactly(written, versions) ?? (next === undefined ? undefined : { version: next, isExact: false });
}

function exactly(written: string, versions: readonly string[]): WantedVersion | undefined {
  const version = versions.find((each) => bare(each) === bare(written));
  return version === undefined ? undefined : { version, isExact: true };
}

function bare(version: string): string {
  return version.toLowerCase().replace(/^v(?=\d)/, '').replaceAll('_', '.');
}
