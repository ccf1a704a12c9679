import type { Related } from '../base/finding';
import { remember } from '../base/remember';
import { Document } from '../text/document';
import type { JsonSite, Verdict } from './format';
import type { Project } from './project';

interface Original {
  text: string;
  /** By where a block starts. */
  verdicts: Map<number, { verdict: Verdict; path: string; project: Project | undefined; by: unknown }>;
}

/** For one run: pages of the same text share it, and the verdicts that do not depend on where a page lies. */
export class Twins {
  private readonly inMarkdown = new Map<string, Original>();
  private readonly inMdx = new Map<string, Original>();
  private readonly byPage = new WeakMap<Document, Original>();

  /** The same page, without a second copy of its text. */
  shared(page: Document): Document {
    const original = remember(/x$/i.test(page.path) ? this.inMdx : this.inMarkdown, page.text, () => ({
      text: page.text,
      verdicts: new Map(),
    }));
    const twin = new Document(page.path, original.text, page.encoding);
    this.byPage.set(twin, original);
    return twin;
  }

  /** A guess goes by the page's path, and so does an include. An annotation or a rule does not. */
  async verdictOn(
    site: JsonSite,
    check: (site: JsonSite) => Promise<Verdict | undefined>,
  ): Promise<Verdict | undefined> {
    const { fence, declared: by, project, path } = site;
    const verdicts = this.byPage.get(site.document)?.verdicts;
    if (!verdicts || !fence || fence.include || !(by ?? fence.annotations[0])) return check(site);
    const known = verdicts.get(fence.start);
    if (known && known.project === project && known.by === by) return moved(known.verdict, known.path, path);
    const verdict = await check(site);
    if (verdict && !verdict.messages?.length) verdicts.set(fence.start, { verdict, path, project, by });
    return verdict;
  }
}

function moved(verdict: Verdict, from: string, path: string): Verdict {
  const move = (place: Related): Related => (place.path === from ? { ...place, path } : place);
  const findings = verdict.findings.map((finding) => ({ ...finding, related: finding.related?.map(move) }));
  return { ...verdict, findings };
}
