import { basename, dirname, join, resolve } from '../../../base/paths';
import { ENTRY, PACKAGE } from '../layout';
import type { MemoryFile } from '../memory-file';
import type { Mention } from '../text/mentions';
import { wordsOf } from '../text/outline';
import { isFolderPath, locate } from './written-path';

type Entry = Mention & { path: string };

const PLACE = /^((local|relative|project|site|repo\w*) )?(root|path|folder|dir|directory|location)( path)?$/;
/** Words count only so that a registry is still known when none of its entries leads to a project. */
const REGISTRY = /^(\w+ )?(projects|sites|roots|repos|repositories|workspaces|registry)$/;

/** Which of a coordinator's paths are project roots: where one entry of a list or table is, so are its peers. */
export function rootsAmong<T extends Entry>(file: MemoryFile, paths: T[]): T[] {
  const entries = entriesOf(file.document.text, paths);
  const seats = seating(entries);
  // In `name: kiln, root: kiln/`, the name is no path.
  const isName = (entry: Entry): boolean => entry.key !== '' && !isSurelyPlace(entry) && !entry.path.includes('/');
  const spelledOut = new Set(entries.flatMap((entry) => (isName(entry) ? [] : [basename(entry.path)])));
  const projects = entries.filter((entry) => !(isName(entry) && spelledOut.has(entry.path)) && isProject(file, entry));
  const models = [...projects, ...entries.filter((entry) => isDeclared(file, entry, projects.length > 0))];
  const proven = new Set(models.flatMap((model) => seats(model).flatMap((seat) => [seat, seat + mannerOf(model)])));
  const isPeer = (entry: Entry): boolean =>
    seats(entry).some((seat) => proven.has(isSurelyPlace(entry) ? seat : seat + mannerOf(entry)));
  return [...models, ...entries.filter(isPeer)];
}

/** A value has one path: the first that is marked or shaped as one and not in mid-sentence, or else its opening word. */
function entriesOf<T extends Entry>(text: string, paths: T[]): T[] {
  const isWeak = ({ path, form }: Entry): boolean => /value|word/.test(form) && !isFolderPath(path);
  const best = new Map<number, T>();
  for (const entry of paths) {
    const { line, path, valueStart, leads, end } = entry;
    if (!leads && /^`? [a-z]/.test(text.slice(end, end + 3))) continue;
    if (line.isQuoted || line.isHeading || /\.(md|txt|json|ya?ml|toml|html|sh|ps1|py|sln)$/i.test(path)) continue;
    const rival = best.get(valueStart);
    if (isWeak(entry) ? leads : !rival || isWeak(rival)) best.set(valueStart, entry);
  }
  return [...best.values()];
}

/** Entries with a seat in common are peers: a table's column, a field of like records, a list, or a list on one line. */
function seating(entries: Entry[]): (entry: Entry) => string[] {
  const fieldOf = ({ key, line }: Entry): string => `field ${key} ${line.indent}`;
  const lastOfField = new Map(entries.map((entry) => [fieldOf(entry), entry]));
  const repeated = new Set(
    entries.filter((entry) => entry.key && lastOfField.get(fieldOf(entry)) !== entry).map(fieldOf),
  );
  return (entry) => {
    const { table, line, key, place, leads } = entry;
    if (table) return [`column ${table.header.line.start} ${place}`];
    const inLine = place === undefined || PLACE.test(line.label) ? [] : [`line ${line.start}`];
    if (PLACE.test(key) || repeated.has(fieldOf(entry))) return [...inLine, fieldOf(entry)];
    // Labels at the margin are the file's own fields, and plain lines are prose.
    const isListed =
      line.isItem || (key ? line.indent > 0 || line.isOfHost || isNamesake(entry) : leads && isFolderPath(entry.path));
    return isListed && !place ? [...inLine, `list ${line.listStart}`] : inLine;
  };
}

/** Without a closing slash, `Remote: stars/dome` or `Branch: main` is a root only if it is written as a known one is. */
function mannerOf(entry: Entry): string {
  const { path, form, key, table, place, leads, line } = entry;
  if (table || place !== undefined || (leads && key === '')) return ` ${form}`;
  const isBareWord = form === 'value' && !path.includes('/');
  if (line.isOfHost) return ' hosted';
  return isNamesake(entry) ? ' named' : ` ${form} ${isBareWord ? key : dirname(path)}`;
}

function isSurelyPlace({ path, key, leads }: Entry): boolean {
  return isFolderPath(path) || (leads && PLACE.test(key));
}

function isNamesake({ key, path }: Entry): boolean {
  return ` ${key} `.includes(` ${wordsOf(basename(path))} `);
}

/** A project that moved a level up or down still shows what its list is of. */
function isProject(file: MemoryFile, { path }: Entry): boolean {
  const { disk, folder } = file;
  const { state, path: place } = locate(file, path, [folder]);
  if (state === 'found') return [PACKAGE, ENTRY, '.git'].some((name) => disk.kindAt(join(place, name)));
  const shelves = isFolderPath(path) ? [{ name: '.' }, ...disk.list(folder)] : [];
  return shelves.some(({ name }) => disk.kindAt(resolve(folder, join(name, basename(path), PACKAGE))));
}

/** Its own label calls it a root, or the label of its list does. */
function isDeclared(file: MemoryFile, entry: Entry, hasProjects: boolean): boolean {
  const { key, line, leads, path, label, table } = entry;
  const isInRegistry = line.sections.slice(0, 2).some((section) => REGISTRY.test(section));
  if (leads && key === 'root') return isInRegistry || line.indent === 0 || (!hasProjects && line.sections.length <= 2);
  if (leads && PLACE.test(key))
    return isInRegistry || /^(project|site|repo)/i.test(table?.header.cells[0]?.text ?? key);
  if (leads && key.endsWith(' root')) return /^(project|site) /.test(key) || isNamesake(entry);
  if (/^(project|site)( \w+)?$|\b(project|site)$/.test(label) && isFolderPath(path)) return true;
  const list = REGISTRY.test(line.label) && !isInRegistry ? line.label : (line.sections[0] ?? '');
  if (!REGISTRY.test(list) || !(line.isEntry || table) || (table && entry.place !== 0)) return false;
  return isFolderPath(path) || (list.endsWith('roots') && leads) || locate(file, path, [file.folder]).state === 'found';
}
