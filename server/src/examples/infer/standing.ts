import { isPage, join, relative } from '../../base/paths';
import type { FilePlace } from '../../workspace/format';
import { areComparable, compareVersions, isDate, isPrerelease, marksOf, mayBeLocale, versionIn } from './marks';

/** Whether a file speaks for the project as it is today and, if it does not, why. */
export type Standing = 'current' | 'dated' | 'proposal' | 'translated' | 'vendored' | 'frozen';

const VENDORED = /(?:^|\/)(?:_?vendor(?:ed)?|(?:third|3rd)[_-]?party|node_modules)\//i;
const DATED =
  /(?:^|\/)(?:(?:blogs?|_?posts|news|announcements|meetings?|minutes|releases)\/|(?:change[-_]?logs?|changes|release[-_]?notes)[/.]|\d{4}-\d\d-\d\d[^/]*\.mdx?$|\d{4}\/\d\d\/)/i;
const PROPOSED =
  /(?:^|\/)(?:[\w-]*(?:proposals?|decisions|drafts|enhancements)|rf[cd]s?|adrs?|[a-z]eps|design[-_]docs)\//i;
const TRANSLATIONS = /^(?:i18n|l10n|locales?|translations?|languages)$/i;
/** What stands around a version in the name of a folder or page that is named for nothing else. */
const AROUND_VERSION = /^(?:version[-_]?)?(?:\.mdx?)?$/i;

/** The version that a file is filed under. */
export interface Edition {
  version: string;
  /** A later release is filed beside it. */
  isSuperseded: boolean;
}

/** It goes by the path, and by the names of the files around it. */
export function standingOf(place: FilePlace): Standing {
  return place.project?.derive(`standing of ${place.path}`, () => readStanding(place)) ?? 'current';
}

function readStanding(place: FilePlace): Standing {
  const path = stepsOf(place).join('/');
  if (VENDORED.test(path)) return 'vendored';
  if (isPage(path) && DATED.test(path)) return 'dated';
  if (isTranslated(place)) return 'translated';
  if (PROPOSED.test(path)) return 'proposal';
  const isArchived = stepsOf(place).some((step) => /^[a-z_]+$/i.test(step) && marksOf(step).isBehind);
  return isArchived || editionOf(place)?.isSuperseded ? 'frozen' : 'current';
}

export function editionOf(place: FilePlace): Edition | undefined {
  const steps = stepsOf(place);
  const at = steps.findIndex((step) => versionNaming(step) !== undefined);
  const version = versionNaming(steps[at] ?? '');
  if (version === undefined) return undefined;
  const isLater = (other: string | undefined): boolean =>
    other !== undefined && !isPrerelease(other) && areComparable(other, version) && compareVersions(other, version) > 0;
  return { version, isSuperseded: namesIn(place, steps.slice(0, at)).map(versionNaming).some(isLater) };
}

/** The versions whose folders stand beside a file. */
export function editionsBeside(place: FilePlace): string[] {
  const steps = stepsOf(place).slice(0, -1);
  return (
    place.project?.derive(`editions in ${steps.join('/')}`, () =>
      namesIn(place, steps).flatMap((name) => (!isPage(name) && versionNaming(name)) || []),
    ) ?? []
  );
}

/** A page that is named for a date is news. */
function versionNaming(step: string): string | undefined {
  const version = versionIn(step);
  if (version === undefined || (isDate(version) && isPage(step))) return undefined;
  return AROUND_VERSION.test(step.replace(version, '')) ? version : undefined;
}

/** Two letters may be anything, so they count only among translations, or where the original is to be found. */
function isTranslated(place: FilePlace): boolean {
  const steps = stepsOf(place);
  const [, stem, suffix = '', extension] =
    /^(.+?)[._-]([a-z]{2}(?:[-_][a-z]+)?)(\.\w+)$/i.exec(steps.at(-1) ?? '') ?? [];
  const exists = (other: string[]): boolean => namesIn(place, other.slice(0, -1)).includes(other.at(-1) ?? '');
  if (mayBeLocale(suffix) && exists(steps.with(-1, `${stem}${extension}`))) return true;
  return steps.slice(0, -1).some((step, i) => {
    if (!mayBeLocale(step)) return false;
    const isAmongTranslations = TRANSLATIONS.test(steps[i - 1] ?? '') || exists([...steps.slice(0, i), 'en']);
    return isAmongTranslations || /^zh/i.test(step) || exists(steps.toSpliced(i, 1));
  });
}

function stepsOf({ project, path }: FilePlace): string[] {
  return relative(project?.root ?? '/', path).split('/');
}

function namesIn({ workspace, project }: FilePlace, steps: string[]): string[] {
  const folder = join(project?.root ?? '/', ...steps);
  const list = (): string[] => workspace.host.files.list(folder).map(({ name }) => name);
  return project?.derive(`names at ${folder}`, list) ?? [];
}
