import { relative } from '../../../base/paths';
import { remember } from '../../../base/remember';
import { annotationOf } from '../../../examples/annotation';
import { blocksIn, type Block } from '../../../examples/exchanges/blocks';
import { rpcNodeOf } from '../../../examples/json-rpc';
import type { JsonNode } from '../../../notation/tree';
import type { Call, Request } from '../../../page/exchanges';
import { readPage } from '../../../page/read-page';
import { holds } from '../../../text/span';
import { fenceSite } from '../../../workspace/fence-sites';
import type { FileSite, JsonSite } from '../../../workspace/format';
import { resolveRequest, type Resolution } from './http/find-route';
import { resolveCall, type Callee } from './rpc/methods';
import { isSentElsewhere } from './rpc/servers';

/** An HTTP message where it stands, with the operations that it may be of. */
export interface HttpScene extends Resolution {
  /** Its body. */
  site: JsonSite;
  /** Itself, or the one that it answers. */
  request: Request;
  /** Absent in a request, and empty for what a command prints. */
  status?: string;
}

/** A JSON-RPC message where it stands, with the methods that it may be of. */
export interface RpcScene {
  site: JsonSite;
  node: JsonNode;
  /** Itself, or the one that it answers. */
  call: Call;
  isResult: boolean;
  isMarked: boolean;
  callees: Callee[];
}

export type Scene = HttpScene | RpcScene;

const bodies = new WeakMap<object, Map<unknown, JsonSite[]>>();
const headers = new WeakMap<object, string>();

/** Each of a block's messages, but for the responses that answer nothing. */
export function scenesOf({ file, read, turns }: Block): Scene[] {
  return turns.flatMap(({ message, answers }): Scene | [] => {
    const site = read().values[message.value] ?? read();
    const sent = answers ?? message;
    const versions = [[...message.versions, ...(answers?.versions ?? [])].join(' '), ...pageVersionsOf(file)];
    if (sent.kind === 'request') {
      const status = message.kind === 'response' ? message.status : undefined;
      return { site, request: sent, status, ...resolveRequest(file, sent, versions) };
    }
    if (sent.kind !== 'call' || !('isMarked' in message) || isSentElsewhere(site)) return [];
    const [node, callees] = [rpcNodeOf(site, message), resolveCall(file, sent, versions)];
    return { site, node, call: sent, isResult: !!answers, isMarked: message.isMarked, callees };
  });
}

/** The values of its body, of which a stream has many. */
export function bodyValuesOf({ site }: HttpScene): JsonSite[] {
  const group = (): Map<unknown, JsonSite[]> => {
    const byHead = new Map<unknown, JsonSite[]>();
    for (const value of site.values) remember(byHead, value.http, () => []).push(value);
    return byHead;
  };
  return remember(bodies, site.values, group).get(site.http) ?? [];
}

/** A value may be both an HTTP and a JSON-RPC message. */
export function scenesAt(file: FileSite, offset: number): { http?: HttpScene; rpc?: RpcScene } {
  const block = blocksIn(file).find(({ fence }) => holds(fence, offset));
  const value = block?.read().values.findLast(({ span }) => span.start <= offset);
  const scenes = block && value ? scenesOf(block) : [];
  const http = scenes.filter((scene) => 'request' in scene).find(({ site }) => site.http === value?.http);
  return {
    http: http && value && { ...http, site: value },
    rpc: scenes.filter((scene) => 'call' in scene).findLast(({ site, node }) => site === value && holds(node, offset)),
  };
}

/** What may name a page's version: the lines of its header that speak of one, then its path. */
export function pageVersionsOf({ document, project, path }: FileSite): string[] {
  const read = (): string =>
    document.text
      .split(/^#{2,6}[ \t]|```|~~~/m, 1)[0]
      ?.match(/^.*version.*/gim)
      ?.join(' ') ?? '';
  return [remember(headers, readPage(document).prose, read), relative(project?.root ?? '/', path)];
}

/** It is skipped, or is wrong on purpose. It still tells what the responses after it answer. */
export function isSetAside({ file, fence }: Block): boolean {
  const annotation = annotationOf(fenceSite(file, fence));
  return !!annotation && (annotation.skip || annotation.invalid);
}
