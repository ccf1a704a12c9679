import { moveFinding } from '../base/finding';
import type { Context } from '../page/outline';
import type { JsonSite, Verdict } from './format';
import type { Project } from './project';
import { jsonSupportFor } from './sites';

interface Entry {
  /** From the start of the annotation's line to the end of the fence. */
  text: string;
  start: number;
  /** Of a guess: the prose around its block. */
  context?: Context;
  verdict: Verdict;
}

/** How many blocks of one body are told apart. Any more are checked afresh. */
const MOST_NAMESAKES = 20;

/** The verdicts on an open page's blocks, so that a keystroke re-checks only the block that it is in. */
export class VerdictCache {
  /** By body, which is the same string from one keystroke to the next, and so is hashed only once. */
  private readonly entries = new Map<string, Entry[]>();

  /** What the page's guesses rest on. Until it is set, none is kept. */
  grounds: string | undefined;

  constructor(private readonly project: Project | undefined) {}

  /** Takes the verdict from `previous` if that has one on a block of the same text, wherever the block then stood. */
  verdictOn(
    site: JsonSite,
    previous: VerdictCache | undefined,
    check: (site: JsonSite) => Promise<Verdict | undefined>,
  ): Verdict | Promise<Verdict | undefined> {
    const { fence, document, path } = site;
    const stated = site.declared ? fence : fence?.annotations[0];
    const first = stated ?? (this.grounds === undefined ? undefined : fence);
    if (!fence || !first || fence.include || fence.shownBy) return check(site);
    const { start } = document.lineAt(first.start);
    const text = document.slice({ start, end: fence.end });
    const earlier = previous?.project === this.project ? previous?.entries.get(fence.body) : undefined;
    const context = stated ? undefined : fence.context;
    const isSettled = stated || previous?.grounds === this.grounds;
    const known = isSettled && earlier?.find((entry) => entry.text === text && entry.context === context);
    if (known)
      return this.keep(fence.body, { text, start, context, verdict: moved(known.verdict, path, start - known.start) });
    // A message's verdict depends on the clock as well.
    return check(site).then((verdict) =>
      !verdict ||
      verdict.messages?.length ||
      (!stated && jsonSupportFor(site) !== site.workspace.formats.annotated?.json)
        ? verdict
        : this.keep(fence.body, { text, start, context, verdict }),
    );
  }

  private keep(body: string, entry: Entry): Verdict {
    const namesakes = this.entries.get(body);
    if (!namesakes) this.entries.set(body, [entry]);
    else if (
      namesakes.length < MOST_NAMESAKES &&
      namesakes.every(({ text, context }) => text !== entry.text || context !== entry.context)
    )
      namesakes.push(entry);
    return entry.verdict;
  }
}

function moved(verdict: Verdict, path: string, distance: number): Verdict {
  if (distance === 0 || verdict.findings.length === 0) return verdict;
  return { ...verdict, findings: verdict.findings.map((finding) => moveFinding(finding, path, distance)) };
}
