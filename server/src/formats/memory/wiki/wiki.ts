import { basename, dirname, isInside, isPage, join, relative } from '../../../base/paths';
import { remember } from '../../../base/remember';
import type { Document } from '../../../text/document';
import type { Workspace } from '../../../workspace/workspace';
import { outlineOf, wordsOf } from '../text/outline';
import { linksIn, type Link } from './links';

export const LABELS = new Map([
  ['owner', /^(page )?(owners?|stewards?|maintainers?)$/],
  ['status', /^((page|review) )?(status|state)$/],
  ['review date', /^((last|next|date) )?review(ed)?( (date|on|at|by|due))?$/],
  ['sensitivity', /^(sensitivity|classification|confidentiality)( (level|label))?$/],
]);

interface Summary {
  links: Pick<Link, 'path' | 'form'>[];
  labels: string[];
}

/** What the pages under one root link to and are labelled with. It is kept up to date, so a keystroke reads one page. */
export class Wiki {
  private readonly summaries = new Map<string, Summary>();
  private readonly derived = new Map<string, unknown>();

  constructor(
    private readonly workspace: Workspace,
    readonly root: string,
  ) {}

  /** Says whether the change bears on other pages. */
  notice(path: string, moved: boolean): boolean {
    if (!isInside(this.root, path) && !(moved && isInside(path, this.root))) return false;
    const before = this.summaries.get(path);
    if (moved) this.summaries.clear();
    else if (!this.summaries.delete(path) || JSON.stringify(before) === JSON.stringify(this.summaryOf(path)))
      return false;
    this.derived.clear();
    return true;
  }

  get pages(): string[] {
    return this.derive('pages', () => this.files.filter(isPage));
  }

  labelsOf(page: string): string[] {
    return this.summaryOf(page).labels;
  }

  /** The file or folder that a link on a page leads to, if it is there. Wikis leave out `.md`, and link from their top. */
  follow(
    page: string,
    { path, form }: Summary['links'][number],
    exists: (path: string) => boolean,
  ): string | undefined {
    const bases = [dirname(page), this.root, dirname(this.root)];
    const places = bases.flatMap((base) => [join(base, `${path}.md`), join(base, path).replace(/\/$/, '')]);
    const found = places.find((place) => exists(place) || exists(place.normalize('NFD')));
    return found ?? (form === 'name' ? this.byName.get(nameOf(path)) : undefined);
  }

  /** The pages that can be reached from `starts`. A link to a folder leads to its index or, if it has none, to all in it. */
  reachedFrom(starts: string[], deadEnds: string[]): Set<string> {
    return this.derive(`reached ${starts.join('\0')}`, () => {
      const present = new Set(this.files.flatMap((path) => [path, dirname(path)]));
      const reached = new Set(starts);
      for (const page of reached) {
        if (deadEnds.includes(page)) continue;
        const within = isPage(page) || page === this.root ? [] : this.pages.filter((each) => isInside(page, each));
        const indexes = within.filter((each) => dirname(each) === page && isIndex(each));
        for (const each of indexes.length > 0 ? indexes : within) reached.add(each);
        for (const link of isPage(page) ? this.summaryOf(page).links : []) {
          const target = this.follow(page, link, (path) => present.has(path));
          if (target) reached.add(target);
        }
      }
      return reached;
    });
  }

  derive<T>(key: string, compute: () => T): T {
    return remember(this.derived, key, compute) as T;
  }

  private get files(): string[] {
    return this.derive('files', () => this.workspace.files.walk(this.root));
  }

  private get byName(): Map<string, string> {
    return this.derive('names', () => new Map(this.files.map((path) => [nameOf(relative(this.root, path)), path])));
  }

  private summaryOf(page: string): Summary {
    return remember(this.summaries, page, () => {
      const document = this.workspace.files.document(page);
      const links = document ? linksIn(document).map(({ path, form }) => ({ path, form })) : [];
      return { links, labels: document ? labelsIn(document) : [] };
    });
  }
}

export function isIndex(page: string): boolean {
  return /^(index|readme|home)\.\w+$/i.test(basename(page));
}

function nameOf(path: string): string {
  return wordsOf(
    basename(path)
      .replace(/\.(md|markdown|mdx)$/i, '')
      .normalize(),
  );
}

/** As `label: value`, in front matter or prose, or as the first cell of a table's row. */
function labelsIn(document: Document): string[] {
  const written = outlineOf(document).flatMap((line) => {
    const cell = /^\s*\|([^|]{1,40})\|/.exec(document.slice(line))?.[1];
    return line.isQuoted || line.isHeading ? [] : cell ? wordsOf(cell) : line.label;
  });
  return [...LABELS].flatMap(([name, pattern]) => (written.some((label) => pattern.test(label)) ? name : []));
}
