import { basename, dirname, join, relative } from '../../base/paths';
import { renameKey, renameMember, replaceValue } from '../../notation/edit';
import { parseFile, valueOfFile } from '../../notation/parse-file';
import { descendantsOf, locate, nodeAt, pathOf } from '../../notation/tree';
import { isObject } from '../../notation/value';
import { namesIn, type Name } from '../../page/names';
import type { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../schema/load/store';
import type { Document } from '../../text/document';
import { replace, touches } from '../../text/span';
import type { FileSite } from '../../workspace/format';
import type { Changes } from './changes';
import { idOf, mayLieIn, type Mention } from './mention';
import { namingsIn } from './naming';
import type { Occurrences } from './occurrences';

/** Where a name is written although no schema says that it is the one. Most of this is only offered. */

const COPY = 'schema duplicate';

export async function addLeftovers(changes: Changes, found: Occurrences, from: string, to: string): Promise<void> {
  const { scope, owners, mentions, others } = found;
  const isDefinition = mentions.some(({ declares }) => declares === 'definition');
  const schemaFiles = new Set([...scope.files].map(({ path }) => path));
  const homes = [...new Set(mentions.flatMap(({ declares, document }) => (declares ? document : [])))];
  const fellows = [...scope.schemas].flatMap((schema) => (owners.has(idOf(schema)) ? namingsIn(schema) : []));
  const copies: string[] = [];
  const sites = scope.sites.filter(({ document }) => mayLieIn({ name: from }, document));

  for (const { workspace, document, path, pause } of sites) {
    if (workspace.isPage(path) || homes.some((home) => home.path === path)) continue;
    await pause?.();
    const original = homes.find((home) => isCopy(home, document));
    if (original) {
      copies.push(JSON.stringify(path.replace(SCHEMA_EXTENSION, '')));
      offerInCopy(changes, original, document, from, to);
    } else if (!isDefinition && !schemaFiles.has(path)) {
      offerInData(changes, document, from, to, new Set(fellows.map(({ name }) => name)), others);
    }
  }
  const isOfCopy = ({ owners: ids }: Mention): boolean => ids.some((id) => copies.some((copy) => id.includes(copy)));
  for (const { workspace, document, path, pause } of sites) {
    if (!workspace.isPage(path)) continue;
    await pause?.();
    const foreign = others.filter((other) => other.document.path === path && !isOfCopy(other));
    for (const name of namesIn(document, from)) {
      if (foreign.some((other) => touches(other, name))) continue;
      const edit = replace(name, to);
      const [target, ...namesakes] = isDefinition ? filesPointedInto(schemaFiles, document, name) : [];
      if (namesakes.length === 0 && homes.some((home) => home.path === target)) changes.add(document, edit);
      else if (mayName(document, name, isDefinition))
        changes.offer(document, edit, name.within === 'block' ? 'unmatched block' : name.within);
    }
  }
}

function mayName({ text }: Document, { start, end, within }: Name, isDefinition: boolean): boolean {
  if (within === 'link') return false;
  if (isDefinition) return within !== 'block' || text[start - 1] === '/';
  return within === 'block' ? /^\\?["']?[ \t]*[:=]/.test(text.slice(end, end + 20)) : within !== 'macro';
}

/** As in a macro's `cart.json#/$defs/line`. */
function filesPointedInto(paths: Set<string>, document: Document, { start }: Name): string[] {
  const before = document.text.slice(document.lineAt(start).start, start);
  const [, file] = /([\w./-]+)#\/(?:\$defs|definitions|components\/schemas)\/$/.exec(before.slice(-300)) ?? [];
  const tail = `/${file?.replace(/^(?:\.{0,2}\/)+/, '')}`;
  return file === undefined ? [] : [...paths].filter((path) => path.endsWith(tail));
}

function isCopy(original: Document, other: Document): boolean {
  const content = (document: Document): string => {
    const value = valueOfFile(document);
    return JSON.stringify(isObject(value) ? { ...value, $id: undefined } : document.path);
  };
  return content(original) === content(other);
}

/** A copy may be a release that must stay as it is. */
function offerInCopy(changes: Changes, original: Document, copy: Document, from: string, to: string): void {
  for (const { start } of changes.byPath.get(original.path)?.edits ?? []) {
    const { node, onKey } = locate(parseFile(original).root, start + 1) ?? {};
    const twin = node && nodeAt(parseFile(copy).root, ...pathOf(node));
    if (onKey && twin?.member) changes.offer(copy, renameMember(twin.member, to), COPY);
    else if (twin?.kind === 'string') {
      const steps = twin.value.split('/').map((step) => (step === from ? to : step));
      changes.offer(copy, replaceValue(copy, twin, steps.join('/')), COPY);
    }
  }
}

/** Any file may have a key of that name, so it must stand among mostly the schema's other fields. */
function offerInData(
  changes: Changes,
  document: Document,
  from: string,
  to: string,
  fellows: Set<string>,
  others: Mention[],
): void {
  for (const node of descendantsOf(parseFile(document).root)) {
    const member = node.kind === 'object' && !node.members.has(to) && node.members.get(from);
    if (!member || others.some((other) => other.document.path === document.path && touches(other, member.key)))
      continue;
    const names = [...node.members.keys()].filter((name) => name !== from && !name.startsWith('$'));
    if (names.filter((name) => fellows.has(name)).length * 2 > names.length)
      for (const edit of renameKey(member, to)) changes.offer(document, edit, 'example file');
  }
}

/** A link to a schema that has moved follows it. A macro or a code span that seems to name it is offered. */
export function followNames(changes: Changes, { document, path }: FileSite, file: SchemaFile, goal: string): void {
  const [from = '', to = ''] = [file.path, goal].map((each) => each.replace(SCHEMA_EXTENSION, ''));
  for (const { start, end, within } of namesIn(document, basename(from))) {
    const folders = /[\w./-]*$/.exec(document.text.slice(Math.max(0, start - 300), start))?.[0] ?? '';
    const hasExtension = document.text.startsWith(file.path.slice(from.length), end);
    const span = { start: start - folders.length, end };
    const written = document.slice(span);
    if (hasExtension && within !== 'block' && join(dirname(path), written) === from) {
      changes.add(document, replace(span, (written.startsWith('./') ? './' : '') + relative(dirname(path), to)));
    } else if (from.endsWith(`/${written}`) && (hasExtension || within === 'macro') && within !== 'block') {
      const base = from.slice(0, -written.length);
      changes.offer(document, replace(span, to.startsWith(base) ? to.slice(base.length) : basename(to)), within);
    }
  }
}
