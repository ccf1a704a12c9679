import type { Finding } from '../../../../base/finding';
import { relative } from '../../../../base/paths';
import { remember } from '../../../../base/remember';
import { atOnce, type Steps } from '../../../../base/steps';
import type { Fence } from '../../../../page/page';
import { readPage } from '../../../../page/read-page';
import { fenceSite, looseSite } from '../../../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../../../workspace/format';
import { annotationOf } from '../annotated';
import { mayHoldMessages, messagesIn, type Message } from './messages';
import { Pairing, type Turn } from './pairing';
import { Prose } from './prose';

/** A fence that holds HTTP or JSON-RPC messages. */
export interface Block {
  fence: Fence;
  /** Parses it, once. */
  read: () => JsonSite;
  turns: Turn[];
  /** What may name the page's version: the lines of its header that speak of one, then its path. */
  pageVersions: string[];
  memo: Memo;
}

/** What is kept of a block in an open page, for as long as its text stays the same. */
interface Memo {
  messages: Message[];
  /** By all else that they depend on. */
  findings: Map<string, { start: number; findings: Finding[] }>;
}

/** By body, which is hashed only once while it stays the same string, and then by annotation and language. */
type Memos = Map<string, Map<string, Memo>>;

const MAY_HOLD_MESSAGES = /jsonrpc|^[ \t>]*(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|QUERY|TRACE)[ \t]/m;

export function blocksIn(file: FileSite): Block[] {
  return atOnce(blocksInSteps(file));
}

export function* blocksInSteps(file: FileSite): Steps<Block[]> {
  const { workspace, project, document, path } = file;
  const page = readPage(document);
  // A page with no JSON fence has not been parsed yet, and most need not be.
  if (!project || (page.fences.length === 0 && !MAY_HOLD_MESSAGES.test(document.text))) return [];
  const fences = [...page.fences, ...page.otherFences, ...page.codeFences].sort((a, b) => a.start - b.start);
  const prose = new Prose(document, fences, page);
  const pairing = new Pairing(prose);
  const pageVersions = [prose.versions, relative(project.root, path)];
  const byPage = project.derive('envelopes', () => new Map<string, Memos>());
  const [previous, memos] = [byPage.get(path), new Map<string, Map<string, Memo>>()];

  const blocks: Block[] = [];
  for (const fence of fences.filter(mayHoldMessages)) {
    let site: JsonSite | undefined;
    const read = (): JsonSite =>
      (site ??= annotationOf(fence)?.skip === false ? fenceSite(file, fence) : looseSite(file, fence));
    const head = `${fence.annotations.at(-1)?.text}\n${fence.language}`;
    const namesakes = remember(memos, fence.body, () => new Map<string, Memo>());
    let memo = namesakes.get(head) ?? previous?.get(fence.body)?.get(head);
    if (!memo) {
      yield;
      memo = { messages: messagesIn(read()), findings: new Map() };
    }
    namesakes.set(head, memo);
    const turns = memo.messages.map((message) => pairing.take(fence, message));
    if (turns.length > 0) blocks.push({ fence, read, turns, pageVersions, memo });
  }
  if (workspace.files.isOpen(path)) byPage.set(path, memos);
  else byPage.delete(path);
  return blocks;
}

/** It is skipped, or is wrong on purpose. It still tells what the responses after it answer. */
export function isSetAside({ fence }: Block): boolean {
  const annotation = annotationOf(fence);
  return !!annotation && (annotation.skip || annotation.invalid);
}

/** One message where it stands. */
export interface Scene<M extends Message = Message> {
  /** The value that it is, or that is its body. */
  site: JsonSite;
  message: M;
  /** What may name its version, the most telling first. */
  versions: string[];
}

export function sceneOf<M extends Message>({ read, pageVersions }: Block, message: M, answers?: Message): Scene<M> {
  const own = [...message.versions, ...(answers?.versions ?? [])].join(' ');
  return { site: read().values[message.value] ?? read(), message, versions: [own, ...pageVersions] };
}
