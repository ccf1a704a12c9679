import { moveFinding } from '../base/finding';
import type { JsonSite, Verdict } from './format';
import type { Project } from './project';

/** The verdicts on an open page's annotated blocks, so that a keystroke re-checks only the block that it is in. */
export class VerdictCache {
  private readonly entries = new Map<string, { start: number; verdict: Verdict }>();

  constructor(private readonly project: Project | undefined) {}

  /** Takes the verdict from `previous` if that has one on a block of the same text, wherever the block then stood. */
  async verdictOn(
    site: JsonSite,
    previous: VerdictCache | undefined,
    check: (site: JsonSite) => Promise<Verdict | undefined>,
  ): Promise<Verdict | undefined> {
    const { fence, document, path } = site;
    const first = fence?.annotations[0];
    if (!first) return check(site);
    const { start } = document.lineAt(first.start);
    const text = document.slice({ start, end: fence.end });
    const known = previous?.project === this.project ? previous?.entries.get(text) : undefined;
    const verdict = known ? moved(known.verdict, path, start - known.start) : await check(site);
    // A message's verdict depends on the clock as well.
    if (verdict && !verdict.messages?.length) this.entries.set(text, { start, verdict });
    return verdict;
  }
}

function moved(verdict: Verdict, path: string, distance: number): Verdict {
  if (distance === 0 || verdict.findings.length === 0) return verdict;
  return { ...verdict, findings: verdict.findings.map((finding) => moveFinding(finding, path, distance)) };
}
