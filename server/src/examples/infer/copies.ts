import { basename } from '../../base/paths';
import { remember } from '../../base/remember';
import type { Steps } from '../../base/steps';
import { isObject } from '../../notation/value';
import type { SchemaFile } from '../../schema/load/schema-file';
import type { Entry } from './catalogue';
import {
  agree,
  areComparable,
  compareVersions,
  marksOf,
  mayBeLocale,
  versionIn,
  withoutMarks,
  type Marks,
} from './marks';
import { namingWordsOf } from './words';

/** How many unlike files of one name, such as `schema.json`, a further one is compared with. */
const MOST_COMPARED = 50;

/** What a page says of the copy that it goes with. */
export interface Leaning {
  version?: string;
  /** It is about what is not yet released. */
  isAhead: boolean;
  folder: string;
  /** The versions that have folders of their own beside it, and so are not what it is about. */
  apart: string[];
}

interface Copy extends Marks {
  name: string;
  file: SchemaFile;
  /** What it has entries for. */
  keys: Set<string>;
  /** Itself and its copies. */
  family: Copy[];
  fields?: Set<string>;
}

/** Which schema files are copies or versions of one another. */
export class Copies {
  private readonly byName = new Map<string, Copy>();
  private readonly choices = new Map<string, CopyChoice>();

  *gather(entries: readonly Entry[]): Steps<void> {
    for (const entry of entries) {
      const { name, shape } = entry;
      const create = (): Copy => ({ ...marksOf(name), name, file: shape.file, keys: new Set(), family: [] });
      remember(this.byName, name, create).keys.add(keyOf(entry));
    }
    const familiesByStem = new Map<string, Copy[][]>();
    for (const copy of this.byName.values()) {
      const families = remember(familiesByStem, namingWordsOf(withoutMarks(basename(copy.name))).join(), () => []);
      const family = families.slice(-MOST_COMPARED).find((each) => isCopyOf(each.at(-1) ?? copy, copy));
      if (family) copy.family = family;
      else families.push(copy.family);
      copy.family.push(copy);
      yield;
    }
  }

  /** The same for all the copies of a file. */
  familyOf(name: string): string {
    return this.byName.get(name)?.family[0]?.name ?? name;
  }

  choiceFor(leaning: Leaning): CopyChoice {
    return remember(this.choices, JSON.stringify(leaning), () => new CopyChoice(this.byName, leaning));
  }
}

/** The copies that go with a page. How well a block fits them plays no part. */
export class CopyChoice {
  private versions: (string | undefined)[] | undefined;
  private readonly orders = new Map<Copy[], Copy[]>();

  constructor(
    private readonly byName: ReadonlyMap<string, Copy>,
    private readonly leaning: Leaning,
  ) {}

  /** A copy that suits the page better has the same entry. */
  rulesOut(entry: Entry): boolean {
    const order = this.orderOf(entry.name);
    return order.length > 1 && order.find(({ keys }) => keys.has(keyOf(entry)))?.name !== entry.name;
  }

  /** Whether some schema comes in a version. */
  has(wanted: string): boolean {
    return (this.versions ??= [...new Set(Array.from(this.byName.values(), ({ version }) => version))]).some(
      (version) => version !== undefined && agree(version, wanted),
    );
  }

  private orderOf(name: string): Copy[] {
    const family = this.byName.get(name)?.family ?? [];
    return family.length < 2
      ? family
      : remember(this.orders, family, () => family.toSorted((a, b) => this.compare(a, b)));
  }

  private compare(a: Copy, b: Copy): number {
    const { isAhead, folder } = this.leaning;
    const steps = folder.split('/');
    const isForeign = ({ name, isBehind }: Copy): boolean =>
      isBehind || name.split('/').some((step) => mayBeLocale(step) && !steps.includes(step));
    const shared = ({ name }: Copy): number => name.split('/').filter((step) => steps.includes(step)).length;
    const by = (measure: (copy: Copy) => number | boolean): number => Number(measure(a)) - Number(measure(b));
    const age = a.version && b.version ? compareVersions(b.version, a.version) : by(({ version }) => !!version);
    return (
      by((copy) => this.distanceTo(copy)) ||
      (this.distanceTo(a) === Distance.Later ? -age : 0) ||
      by(isForeign) ||
      by((copy) => copy.isAhead !== isAhead) ||
      -by(shared) ||
      age ||
      by(({ name }) => name.length)
    );
  }

  private distanceTo({ version }: Copy): Distance {
    const wanted = this.leaning.version;
    if (wanted === undefined && version !== undefined && this.leaning.apart.some((each) => agree(each, version)))
      return Distance.Apart;
    if (wanted === undefined || version === undefined || !areComparable(version, wanted)) return Distance.Unknown;
    const order = compareVersions(version, wanted);
    if (order === 0) return Distance.Same;
    return agree(version, wanted) ? Distance.SameSeries : order > 0 ? Distance.Later : Distance.Earlier;
  }
}

/** A page about a version that has no schema describes what went into the next one. */
enum Distance {
  Same,
  SameSeries,
  Later,
  Unknown,
  Earlier,
  Apart,
}

function keyOf({ def, view }: Entry): string {
  return `${def?.toLowerCase() ?? ''} ${view?.op ?? ''} ${view?.direction ?? ''}`;
}

/** The less their paths say so, the more of their fields two files of one name must share. */
function isCopyOf(a: Copy, b: Copy): boolean {
  const unversioned = ({ name }: Copy): string => squashed(name.replace(versionIn(name) ?? '', ''));
  if (a.version && b.version && unversioned(a) === unversioned(b)) return true;
  const isMarked = a.version !== b.version || a.isAhead !== b.isAhead || a.isBehind !== b.isBehind;
  const least = squashed(withoutMarks(a.name)) === squashed(withoutMarks(b.name)) ? 0.3 : isMarked ? 0.6 : 0.85;
  const [one, other] = [fieldsOf(a), fieldsOf(b)];
  const shared = [...one].filter((name) => other.has(name)).length;
  return shared > 0 && shared >= least * (one.size + other.size - shared);
}

function squashed(name: string): string {
  return name.replace(/[\W_]+/g, '');
}

function fieldsOf(copy: Copy): Set<string> {
  return (copy.fields ??= new Set(
    copy.file.subschemas.flatMap((schema) => {
      const properties = schema.get('properties');
      return isObject(properties) ? Object.keys(properties) : [];
    }),
  ));
}
