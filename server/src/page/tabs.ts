import type { Line } from './lines';
import type { Tab } from './outline';

const MAY_BE_MARKER = /^[=</:{]/;
/** MkDocs' tab, which ends with its indentation. */
const INDENTED_TAB = /^===[+!]* +"(.*)"/;
/** Docusaurus' and Mintlify's tags, Hugo's shortcodes, MkDocs' blocks and MyST's directives. */
const TAB = /<Tab(?:Item)?\s([^<>]*)|^\{\{[<%]\s*tab\s(.*)|^(?:\/{3,} *tab *\||:{3,} *\{tab-item\}) *(.*)/;
/** In these of VitePress and Mintlify, each fence is a tab. */
const CODE_GROUP = /^(?::{3,} *code-group|<(?:CodeGroup|RequestExample|ResponseExample)\b)/;
const END = /^(?::{3,}$|\/{3,}$|<\/(?:Tab|TabItem|CodeGroup|RequestExample|ResponseExample)>|\{\{[<%]\s*\/\s*tab\b)/;
const END_OF_GROUP = /^(?:<\/Tabs>|\{\{[<%]\s*\/\s*tab(?:s|pane))/;
const TITLES = [/\b(?:label|title|name|header)=\{?(["'])(.*?)\1/, /(["'])(.*?)\1/];

interface Open {
  /** A group of code has none of its own. */
  tab?: Tab;
  group: number;
  /** Of a marker that has no end of its own. */
  indent?: number;
}

/** Follows a page line by line, and knows which tab it is in. */
export class Tabs {
  private readonly open: Open[] = [];
  private groups = 0;
  /** The group of the tab that has just ended, which the next may join. */
  private ended: number | undefined;

  addLine(line: Line): void {
    this.leaveIndented(line);
    const { text, indent } = line;
    const previous = this.ended;
    this.ended = undefined;
    if (!MAY_BE_MARKER.test(text) || END_OF_GROUP.test(text)) return;
    const indented = INDENTED_TAB.exec(text)?.[1];
    const title = indented ?? titleIn(text);
    if (title !== undefined) {
      const group = previous ?? ++this.groups;
      this.open.push({ tab: { title, group }, group, indent: indented === undefined ? undefined : indent });
    } else if (CODE_GROUP.test(text)) this.open.push({ group: ++this.groups });
    const endsOnItsLine = title !== undefined && /<\/Tab(Item)?>$|\/>$/.test(text);
    if ((endsOnItsLine || END.test(text)) && this.open.at(-1)?.indent === undefined)
      this.ended = this.open.pop()?.tab?.group;
  }

  tabOfFence(line: Line, title: () => string): Tab | undefined {
    this.leaveIndented(line);
    this.ended = undefined;
    const open = this.open.at(-1);
    return open && (open.tab ?? { title: title(), group: open.group });
  }

  private leaveIndented({ indent }: Line): void {
    while ((this.open.at(-1)?.indent ?? -1) >= indent) this.ended = this.open.pop()?.group;
  }
}

function titleIn(text: string): string | undefined {
  const { 1: ofTag, 2: ofShortcode, 3: plain } = TAB.exec(text) ?? [];
  const attributes = ofTag ?? ofShortcode;
  if (attributes === undefined) return plain;
  return TITLES.map((pattern) => pattern.exec(attributes)?.[2]).find(Boolean) ?? '';
}
