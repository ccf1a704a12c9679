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
import { turnsOf } from '../exchanges/blocks';
import { catalogueOf, type Catalogue } from './catalogue';
import { choose, PLAIN_LEAD } from './choice';
import { outlineAt } from './outline';
import type { Place } from './readings';
import { NO_HABITS, Scene } from './scene';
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
}

/** What the other blocks of a page, and the other pages of its folder, show. */
export interface Habits {
  page: Shown[];
  /** Of those, the one before the block and the one after it. */
  adjacent: Shown[];
  folder: Shown[];
}

/** What was last seen of a block. */
interface Sight {
  body: string;
  /** While it is the same, so is what the block shows. */
  signature?: string;
  shown?: Shown;
  /** All that the guesses about other blocks take from this one. */
  grounds: string;
}

interface Memos {
  /** A fence keeps its context while edits stay within fences. */
  blocks: WeakMap<Context, Sight>;
  pages: Map<string, { text: string; shown: Shown[] }>;
  /** By the prose of the page that asked, so that typing in a block reads no file. */
  folders: WeakMap<object, Shown[]>;
}

const memosOf = (): Memos => ({ blocks: new WeakMap(), pages: new Map(), folders: new WeakMap() });

export async function habitsAround(value: JsonSite, fence: Fence, catalogue: Catalogue): Promise<Habits> {
  const page = readPage(value.document);
  const fences = allFencesOf(page);
  const here = fences.findIndex(({ start }) => start === fence.start);
  // An included file stands in no fence of its own text.
  if (here < 0) return NO_HABITS;
  const { workspace, project, path, document, pause } = value;
  const file = { workspace, project, path, document, pause };
  const before = await shownBy(file, fences.slice(Math.max(0, here - FARTHEST_NEIGHBOUR), here), catalogue);
  const after = await shownBy(file, fences.slice(here + 1, here + 1 + FARTHEST_NEIGHBOUR), catalogue);
  const { folders } = catalogue.derive(memosOf);
  const folder = folders.get(page.prose) ?? (await shownInFolder(value, catalogue));
  folders.set(page.prose, folder);
  return { page: [...before, ...after], adjacent: [...before.slice(-1), ...after.slice(0, 1)], folder };
}

/** What each block of a page shows, and which request it answers: all that one block's guess takes from the others. */
export async function groundsOf(file: FileSite): Promise<string> {
  if (!file.project?.schemas) return '';
  const catalogue = await catalogueOf(file.project.schemas, file.pause);
  const page = readPage(file.document);
  const sights = await sightsOf(file, allFencesOf(page), catalogue);
  return [...sights.map(({ grounds }) => grounds), ...page.codeFences.map(({ body }) => body)].join();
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
  return (await sightsOf(file, fences, catalogue)).flatMap(({ shown }) => shown ?? []);
}

async function sightsOf(file: FileSite, fences: Fence[], catalogue: Catalogue): Promise<Sight[]> {
  const { blocks } = catalogue.derive(memosOf);
  const found: Sight[] = [];
  for (const fence of fences) {
    let sight = blocks.get(fence.context);
    if (sight?.body !== fence.body) {
      const paused = file.pause?.();
      if (paused) await paused;
      blocks.set(fence.context, (sight = look(file, fence, catalogue, sight)));
    }
    found.push(sight);
  }
  return found;
}

function look(file: FileSite, fence: Fence, catalogue: Catalogue, last: Sight | undefined): Sight {
  const { body } = fence;
  const site = fenceSite(file, fence);
  const annotation = annotationOf(site);
  const [value, ...others] = valuesToGuess(
    !annotation && file.project?.infers(file.path) ? site : looseSite(file, fence),
  );
  if (!value || value.parsed.limit || annotation?.skip) return { body, grounds: body };
  const scene = Scene.of(value, fence, catalogue);
  const { signature } = scene;
  const shown = last?.signature === signature ? last.shown : shownIn(scene, annotation);
  const sent = JSON.stringify([value, ...others].flatMap(turnsOf));
  return {
    body,
    signature,
    shown,
    grounds: `${!!shown} ${shown?.place?.entry.id} ${shown?.place?.target.join()} ${shown?.label} ${sent}`,
  };
}

function shownIn(scene: Scene, annotation: Annotation | undefined): Shown | undefined {
  const about = { notation: notationOf(scene.root).name, label: scene.around.label };
  if (annotation) return { ...about, place: placeNamedBy(annotation, scene.catalogue) };
  if (scene.keys.length === 0) return undefined;
  const [best] = choose(scene, 1, 0);
  // Doubtful guesses must not vouch for one another.
  return best && best.lead < PLAIN_LEAD ? undefined : { ...about, place: best?.trial.reading };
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
