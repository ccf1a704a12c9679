import { dirname, isPage, join } from '../../base/paths';
import { remember } from '../../base/remember';
import { notationOf } from '../../notation/notations';
import { allFencesOf } from '../../page/all-fences';
import type { Context } from '../../page/outline';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import { fenceSite, looseSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../workspace/format';
import { annotationOf, type Annotation } from '../annotation';
import { blocksIn } from '../exchanges/blocks';
import { catalogueOf, type Catalogue } from './catalogue';
import { choose, PLAIN_LEAD } from './choice';
import { outlineAt } from './outline';
import type { Place } from './readings';
import { Scene } from './scene';
import { valuesToGuess } from './values-to-guess';

const FARTHEST_NEIGHBOUR = 12;
/** Of the folder's other pages, those nearest by name are looked at, and the first blocks of each. */
const MOST_PAGES = 8;
const MOST_BLOCKS_OF_A_PAGE = 5;

/** What a block of data shows, by its annotation or else by its own evidence. */
export interface Shown {
  /** Absent where no schema fits. */
  place?: Place;
  /** The name of its notation. */
  notation: string;
  /** The file that it is labelled as. */
  label?: string;
  /** It is next to the block in question. */
  isAdjacent?: boolean;
}

/** What the other blocks of a page, and the other pages of its folder, show. */
export interface Habits {
  page: Shown[];
  folder: Shown[];
}

interface Memos {
  /** A fence keeps its context while edits stay within fences. */
  blocks: WeakMap<Context, { body: string; shown: Shown | undefined }>;
  pages: Map<string, { text: string; shown: Shown[] }>;
  /** By the prose of the page that asked, so that typing in a block reads no file. */
  folders: WeakMap<object, Shown[]>;
}

const memosOf = (_: Catalogue): Memos => ({ blocks: new WeakMap(), pages: new Map(), folders: new WeakMap() });

export async function habitsAround(value: JsonSite, fence: Fence, catalogue: Catalogue): Promise<Habits> {
  const page = readPage(value.document);
  const fences = allFencesOf(page);
  const here = fences.findIndex(({ start }) => start === fence.start);
  // An included file stands in no fence of its own text.
  if (here < 0) return { page: [], folder: [] };
  const before = await shownBy(value, fences.slice(Math.max(0, here - FARTHEST_NEIGHBOUR), here), catalogue);
  const after = await shownBy(value, fences.slice(here + 1, here + 1 + FARTHEST_NEIGHBOUR), catalogue);
  const adjacent = [before.pop(), after.shift()].flatMap((shown) => (shown ? { ...shown, isAdjacent: true } : []));
  const { folders } = catalogue.derive(memosOf);
  const folder = folders.get(page.prose) ?? (await shownInFolder(value, catalogue));
  folders.set(page.prose, folder);
  return { page: [...adjacent, ...before, ...after], folder };
}

/** What each block of a page shows, and which request it answers: all that one block's guess takes from the others. */
export async function groundsOf(file: FileSite): Promise<string> {
  if (!file.project?.schemas) return '';
  const catalogue = await catalogueOf(file.project.schemas, file.pause);
  const shown = await shownBy(file, allFencesOf(readPage(file.document)), catalogue);
  const places = shown.map(({ place, label }) => `${place?.entry.id} ${place?.target} ${label}`);
  return `${places.join()} ${JSON.stringify(blocksIn(file).map(({ turns }) => turns))}`;
}

async function shownInFolder({ workspace, path, project, pause }: FileSite, catalogue: Catalogue): Promise<Shown[]> {
  const folder = dirname(path);
  const listed = workspace.host.files.list(folder).map(({ name }) => join(folder, name));
  const others = listed.filter((other) => isPage(other) && other !== path && !project?.excludes(other)).sort();
  const here = others.filter((other) => other < path).length;
  const from = Math.max(0, Math.min(here - MOST_PAGES / 2, others.length - MOST_PAGES));
  const { pages } = catalogue.derive(memosOf);
  const found: Shown[] = [];
  for (const other of others.slice(from, from + MOST_PAGES)) {
    const document = workspace.files.document(other);
    if (!document) continue;
    let known = pages.get(other);
    if (known?.text !== document.text) {
      const fences = allFencesOf(readPage(document)).slice(0, MOST_BLOCKS_OF_A_PAGE);
      known = {
        text: document.text,
        shown: await shownBy({ workspace, project, document, pause, path: other }, fences, catalogue),
      };
      pages.set(other, known);
    }
    found.push(...known.shown);
  }
  return found;
}

async function shownBy(file: FileSite, fences: Fence[], catalogue: Catalogue): Promise<Shown[]> {
  const { blocks } = catalogue.derive(memosOf);
  const found: Shown[] = [];
  for (const fence of fences) {
    let known = blocks.get(fence.context);
    if (known?.body !== fence.body) {
      await file.pause?.();
      blocks.set(fence.context, (known = { body: fence.body, shown: shownIn(file, fence, catalogue) }));
    }
    if (known.shown) found.push(known.shown);
  }
  return found;
}

function shownIn(
  { workspace, project, path, document }: FileSite,
  fence: Fence,
  catalogue: Catalogue,
): Shown | undefined {
  const file = { workspace, project, path, document };
  const annotation = annotationOf(fenceSite(file, fence));
  const [value] = valuesToGuess(looseSite(file, fence));
  if (!value || value.parsed.limit || annotation?.skip) return undefined;
  const scene = new Scene(value, fence, catalogue);
  if (!annotation && scene.keys.length === 0) return undefined;
  const [best] = annotation ? [] : choose(scene, 1, 0);
  // Doubtful guesses must not vouch for one another.
  if (best && best.lead < PLAIN_LEAD) return undefined;
  const place = annotation ? placeNamedBy(annotation, catalogue) : best?.trial.reading;
  return { place, notation: notationOf(value.root).name, label: scene.around.label };
}

function placeNamedBy({ given, target }: Annotation, catalogue: Catalogue): Place | undefined {
  const entry = catalogue.derive(entriesByName).get(`${given.get('schema')?.value}#${given.get('def')?.value}`);
  const outline = entry && outlineAt(entry.outline, target);
  return entry && (outline ? { entry, target, outline } : { entry, target: [], outline: entry.outline });
}

function entriesByName({ entries }: Catalogue): Map<string, Place['entry']> {
  const found = new Map<string, Place['entry']>();
  for (const entry of entries) remember(found, `${entry.name}#${entry.def}`, () => entry);
  return found;
}
