import { dirname, isInside, join, relative, resolve } from '../../base/paths';
import { replaceValue } from '../../notation/edit';
import { parseFile } from '../../notation/parse-file';
import { descendantsOf, nodeAt } from '../../notation/tree';
import { unlessFaulty } from '../../schema/load/fault';
import { addressOf, unescape } from '../../schema/load/references';
import type { SchemaFile } from '../../schema/load/schema-file';
import { SCHEMA_EXTENSION } from '../../schema/load/store';
import { candidatesIn } from '../../workspace/discover';
import type { FileSite, Pause } from '../../workspace/format';
import { declarationOfFile, fileSupportsFor } from '../../workspace/sites';
import type { Workspace } from '../../workspace/workspace';
import { conventionsOf } from '../convention';
import { schemaFileNamed } from '../shape';
import { Changes, type Move } from './changes';
import { annotationsIn, rewriteAttribute } from './in-annotation';
import { followNames } from './leftovers';
import { referencesIn, type Reference } from './references';
import { followReferences, scopeOf } from './scope';

/** Where a path will be once the moves are made. */
type Destination = (path: string) => string;

/** What must change for files or folders to move. The edits are to the files where they are now. */
export async function followMoves(workspace: Workspace, moves: Move[], pause?: Pause): Promise<Changes> {
  const moved: Destination = (path) => {
    const move = moves.find(({ from }) => isInside(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const changes = new Changes();
  const inputs = moves
    .flatMap(({ from }) => candidatesIn(workspace, from))
    .filter((path) => SCHEMA_EXTENSION.test(path));
  const done = new Set<unknown>();
  for (const path of inputs) {
    await pause?.();
    const project = workspace.projects.of(path);
    const isRead = project?.store.mayRead(path) || fileSupportsFor({ workspace, project, path }).length > 0;
    if (done.has(project) || !isRead) continue;
    done.add(project);
    const scope = await scopeOf(workspace, path, project, pause);
    await followReferences(scope, pause);
    for (const file of scope.files) {
      await pause?.();
      if (!file.isVirtual) followInSchema(file, moved, changes);
    }
    const movers = [...scope.files].filter((file) => moved(file.path) !== file.path);
    for (const site of scope.sites) {
      await pause?.();
      followInAnnotations(site, moved, changes);
      followOwnSchema(site, moved, changes);
      const isStayingPage = workspace.isPage(site.path) && moved(site.path) === site.path;
      for (const file of isStayingPage ? movers : []) followNames(changes, site, file, moved(file.path));
      if (site.path === site.project?.configFile?.path) followInConfig(site, moved, changes);
      else if (!workspace.isPage(site.path)) changes.moves.push(...scaffoldMoves(site, moved));
    }
  }
  return changes;
}

function followInSchema(file: SchemaFile, moved: Destination, changes: Changes): void {
  for (const reference of referencesIn(file)) {
    const { value } = reference.node;
    const [address = ''] = reference.isName ? [] : value.split('#');
    const changed = address && movedAddress(reference, address, moved) + value.slice(address.length);
    if (changed && changed !== value) changes.add(file.document, replaceValue(file.document, reference.node, changed));
  }
  const root = unlessFaulty(() => file.root);
  if (root?.id === undefined) return;
  const node = file.nodeAt([root.text('$id') === root.id ? '$id' : 'id']);
  const id = mirrored(root.id, file, moved);
  if (node.kind === 'string' && id !== root.id) changes.add(file.document, replaceValue(file.document, node, id));
}

function movedAddress({ file, from, target }: Reference, address: string, moved: Destination): string {
  const [source, goal] = [moved(file.path), moved(target.file.path)];
  if (source === file.path && goal === target.file.path) return address;
  if (join(dirname(file.path), unescape(address)) === target.file.path) {
    if (join(dirname(source), unescape(address)) === goal) return address;
    const path = encodePath(relative(dirname(source), goal));
    return address.startsWith('./') && !path.startsWith('../') ? `./${path}` : path;
  }
  const [base, before] = [addressOf(from.resource), addressOf(target.resource)];
  const after = target.resource.parent ? before : mirrored(before, target.file, moved);
  if (URL.canParse(address)) return address === before ? after : mirrored(address, target.file, moved);
  const newBase = mirrored(base, file, moved);
  return URL.canParse(address, newBase) && new URL(address, newBase).href === after ? address : after;
}

/** An address that ends in its file's path goes on doing so, since other tools resolve relative references against it. */
function mirrored(address: string, { store, path }: SchemaFile, moved: Destination): string {
  const folder = store.folders.find((each) => isInside(each, path));
  if (folder === undefined || !isInside(moved(folder), moved(path))) return address;
  const before = encodePath(relative(folder, path));
  const after = encodePath(relative(moved(folder), moved(path)));
  const [, location = '', hash = ''] = /^(.*?)(#?)$/s.exec(address) ?? [];
  return `/${location}`.endsWith(`/${before}`) ? location.slice(0, -before.length) + after + hash : address;
}

function encodePath(path: string): string {
  return path.replace(/[\s%#?]/g, encodeURIComponent);
}

/** What `schema=` will be for the file; undefined if it leaves the schema folders. */
function movedName({ store, path }: SchemaFile, moved: Destination): string | undefined {
  const base = [store.baseOf(path) ?? [], store.bases]
    .flat()
    .map(moved)
    .find((each) => isInside(each, moved(path)));
  return base === undefined || !SCHEMA_EXTENSION.test(moved(path))
    ? undefined
    : relative(base, moved(path)).replace(SCHEMA_EXTENSION, '');
}

function followInAnnotations(site: FileSite, moved: Destination, changes: Changes): void {
  for (const { given } of annotationsIn(site)) {
    const attribute = given.get('schema');
    const file = attribute && !URL.canParse(attribute.value) ? schemaFileNamed(site, attribute.value) : undefined;
    const name = file && moved(file.path) !== file.path ? movedName(file, moved) : undefined;
    if (attribute && name !== undefined) changes.add(site.document, rewriteAttribute(attribute, name));
  }
}

/** The path by which a data file names its schema, when either of them moves. */
function followOwnSchema(site: FileSite, moved: Destination, changes: Changes): void {
  const declared = declarationOfFile(site);
  const schema = declared?.own?.schema;
  if (!declared || !schema) return;
  const [address = ''] = site.document.slice(declared).split('#');
  const [folder, goal] = [dirname(moved(site.path)), moved(schema.path)];
  if (URL.canParse(address) || resolve(folder, unescape(address)) === goal) return;
  const text = encodePath(relative(folder, goal)).replace(/^(?!\.\.\/)/, './');
  changes.add(site.document, { start: declared.start, end: declared.start + address.length, text });
}

function followInConfig({ document, path }: FileSite, moved: Destination, changes: Changes): void {
  const settings = ['schemaBase', 'apis', 'schemaMap'].flatMap((key) => nodeAt(parseFile(document).root, key) ?? []);
  for (const node of settings.flatMap((setting) => descendantsOf(setting))) {
    if (node.kind !== 'string') continue;
    const goal = moved(resolve(dirname(path), node.value));
    const folder = dirname(moved(path));
    if (resolve(folder, node.value) !== goal)
      changes.add(document, replaceValue(document, node, relative(folder, goal) || '.'));
  }
}

function scaffoldMoves(site: FileSite, moved: Destination): Move[] {
  const store = site.project?.schemas;
  const file = store?.holds(site.path) && moved(site.path) !== site.path ? store.file(site.path) : undefined;
  const [from, to] = file ? [movedName(file, (path) => path), movedName(file, moved)] : [];
  if (!file || from === undefined || to === undefined || file.store.named(from) !== file) return [];
  return conventionsOf(file.store)
    .flatMap((convention) => convention.renamedScaffolds?.(site, from, to) ?? [])
    .filter((move) => moved(move.from) === move.from && !site.workspace.files.isFile(move.to));
}
