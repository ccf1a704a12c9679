import { remember } from '../../base/remember';
import { atOnce, type Steps } from '../../base/steps';
import { keptByBody } from '../../page/by-body';
import type { Message, Turn } from '../../page/exchanges';
import type { Fence } from '../../page/page';
import { Pairing } from '../../page/pairing';
import { readPage } from '../../page/read-page';
import type { Document } from '../../text/document';
import { fenceSite, looseSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../workspace/format';
import { annotationOf } from '../annotation';
import { mayBeOutput, mayHoldMessages, messagesIn } from './messages';

/** A fence that holds HTTP or JSON-RPC messages. */
export interface Block {
  file: FileSite;
  fence: Fence;
  /** Parses it, once. */
  read: () => JsonSite;
  /** In an open page, the same list for as long as the block's text stays the same. */
  messages: Message[];
  turns: Turn[];
}

/** By body, which is hashed only once while it stays the same string, and then by annotation and language. */
type Memos = Map<string, Map<string, Message[]>>;

const MAY_HOLD_MESSAGES =
  /jsonrpc|"params"|curl|^[ \t>]*(?:(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|QUERY|TRACE)[ \t]|[A-Z-]+[ \t]+(?:\/|http))/m;

const headOf = keptByBody((fence) => `${fence.annotations.at(-1)?.text}\n${fence.language}`);

const turnsByFence = new WeakMap<Document, Map<number, Turn[]>>();

/** The messages that a value is, or is the body of. It may be both an HTTP and a JSON-RPC one. */
export function turnsOf(value: JsonSite): Turn[] {
  const { document, fence, values, span } = value;
  if (!fence) return [];
  const read = (): [number, Turn[]][] => blocksIn(value).map((block) => [block.fence.start, block.turns]);
  const turns = remember(turnsByFence, document, () => new Map(read())).get(fence.start) ?? [];
  const index = values.findLastIndex((each) => each.span.start <= span.start);
  // Each event of a stream is a body of the one response.
  const head = values.findIndex(({ http }) => http === value.http);
  return turns.filter(({ message }) => message.value === ('isMarked' in message ? index : head));
}

export function blocksIn(file: FileSite): Block[] {
  return atOnce(blocksInSteps(file));
}

export function* blocksInSteps(file: FileSite): Steps<Block[]> {
  const { workspace, project, document, path } = file;
  const page = readPage(document);
  // A page with no JSON fence has not been parsed yet, and most need not be.
  if (!project || (page.fences.length === 0 && !MAY_HOLD_MESSAGES.test(document.text))) return [];
  const fences = [...page.fences, ...page.otherFences, ...page.codeFences].sort((a, b) => a.start - b.start);
  const pairing = new Pairing(fences);
  const byPage = project.derive('messages', () => new Map<string, Memos>());
  const [previous, memos] = [byPage.get(path), new Map<string, Map<string, Message[]>>()];

  const blocks: Block[] = [];
  let followsCommand = false;
  for (const fence of fences) {
    const isOutput = followsCommand && mayBeOutput(fence);
    if (!isOutput && !mayHoldMessages(fence)) continue;
    let site: JsonSite | undefined;
    const read = (): JsonSite =>
      (site ??= annotationOf(fenceSite(file, fence))?.skip === false ? fenceSite(file, fence) : looseSite(file, fence));
    const head = headOf(fence);
    const namesakes = remember(memos, fence.body, () => new Map<string, Message[]>());
    let messages = namesakes.get(head) ?? previous?.get(fence.body)?.get(head);
    if (!messages) {
      yield;
      messages = messagesIn(read());
    }
    namesakes.set(head, messages);
    const output = isOutput && messages.every(({ kind }) => kind === 'result') && pairing.takeOutput(fence);
    const turns = [...(output ? [output] : []), ...messages.map((message) => pairing.take(fence, message))];
    followsCommand ||= messages.some((message) => message.kind === 'request' && message.command);
    if (turns.length > 0) blocks.push({ file, fence, read, messages, turns });
  }
  if (workspace.files.isOpen(path)) byPage.set(path, memos);
  else byPage.delete(path);
  return blocks;
}
