import { join, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import type { JsonNode } from '../../notation/tree';
import { allFencesOf } from '../../page/all-fences';
import type { Turn } from '../../page/exchanges';
import { titleOf } from '../../page/fence-line';
import { captionOf } from '../../page/outline';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import type { Direction } from '../../schema/visibility';
import { looseSite } from '../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../workspace/format';
import { readAnnotation } from '../annotation';
import { turnsOf } from '../exchanges/blocks';
import { isRpcMessage } from '../json-rpc';
import { directionOf } from '../values';
import { editionOf, versionInHeader, versionInPath, type Edition, type WantedVersion } from './versions';
import { directionIn, wordsOf } from './words';

const FARTHEST_NEIGHBOUR = 20;

/** A request, in HTTP or JSON-RPC. */
interface Call {
  httpMethod?: string;
  rpcMethod?: string;
  /** The HTTP path, or the JSON-RPC method and the tool that it names. */
  text: string;
}

interface Named {
  schema: string;
  def?: string;
  /** The block's own members. */
  keys: string;
}

/** What the page around a block says it is. It is plain data, so that it can tell whether a guess still holds. */
export interface Surroundings {
  direction?: Direction;
  /** The request that it is, or answers. */
  call?: Call;
  caption: string;
  /** The nearest first. */
  headings: string[];
  page: string;
  version?: WantedVersion;
  edition?: Edition;
  /** What the page's annotations name, weighted by how near they are. */
  neighbours: (Named & { weight: number; isAlike: boolean })[];
}

const named = new WeakMap<Fence, Named | undefined>();

export function surroundingsOf(value: JsonSite, fence: Fence, versions: readonly string[]): Surroundings {
  const { document, project, path, root } = value;
  const headings = fence.context.headings.map(({ title }) => title);
  const caption = `${captionOf(fence.context)} ${titleOf(fence)}`.trim();
  const fences = allFencesOf(readPage(document));
  const here = fences.findIndex(({ start }) => start === fence.start);
  const turn = turnsOf(value).at(-1);
  const own = turn?.message.kind === 'request' || turn?.message.kind === 'call';
  const stated = own ? 'request' : (directionOf(value) ?? (isRpcMessage(root) ? 'response' : undefined));
  const pagePath = relative(project?.root ?? '/', path);
  return {
    direction: stated ?? directionIn(wordsOf(caption)) ?? directionIn(wordsOf(headings[0] ?? '')),
    call: turn && callOf(turn),
    caption,
    headings,
    page: pagePath,
    version: versionInPath(pagePath, versions) ?? versionInHeader(document.text, versions),
    edition: editionOf(pagePath, (folder) => namesIn(value, folder)),
    neighbours: fences.slice(Math.max(0, here - FARTHEST_NEIGHBOUR), here + FARTHEST_NEIGHBOUR).flatMap((other, i) => {
      const distance = Math.abs(Math.max(0, here - FARTHEST_NEIGHBOUR) + i - here);
      const name = distance > 0 && remember(named, other, () => nameAbove(value, other));
      return name ? [{ ...name, weight: 1 / distance, isAlike: name.keys === keysOf(root) }] : [];
    }),
  };
}

function namesIn({ workspace, project }: FileSite, folder: string): string[] {
  const path = join(project?.root ?? '/', folder);
  const list = (): string[] => workspace.host.files.list(path).map(({ name }) => name);
  return project ? project.derive(`names in ${folder}`, list) : [];
}

function callOf({ message, answers }: Turn): Call | undefined {
  const sent = message.kind === 'request' || message.kind === 'call' ? message : answers;
  if (sent?.kind === 'call') return { rpcMethod: sent.method, text: `${sent.method} ${sent.tool ?? ''}` };
  return sent && { httpMethod: sent.method, text: sent.target.replace(/^\w+:\/\/[^/]*|\?.*/g, '') };
}

function keysOf(root: JsonNode): string {
  return root.kind === 'object' ? [...root.members.keys()].sort().join() : root.kind;
}

function nameAbove(file: FileSite, fence: Fence): Named | undefined {
  const comment = fence.annotations.at(-1);
  const given = comment && readAnnotation(comment).given;
  const schema = given?.get('schema')?.value;
  return schema === undefined
    ? undefined
    : { schema, def: given?.get('def')?.value, keys: keysOf(looseSite(file, fence).root) };
}
