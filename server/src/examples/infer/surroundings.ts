import { relative } from '../../base/paths';
import { nodeAt,stringAt } from '../../json/tree';
import { readPage } from '../../markdown/read-page';
import type { Direction } from '../../schema/visibility';
import type { JsonSite } from '../../workspace/format';
import { readAnnotation,type Annotation } from '../annotation';
import { conventionsOf } from '../convention';

export const OPERATION_OF_METHOD: Record<string, string> = {
  GET: 'read',
  POST: 'create',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
};

/** What the surroundings of a block say it is. */
export interface Evidence {
  direction?: Direction;
  /** What the HTTP method usually means. */
  methodOp?: string;
  /** Of the HTTP path, the JSON-RPC method and tool, and the capabilities listed. */
  callWords: string[];
  /** Of the page's path. */
  pageWords: string[];
  isEnvelope: boolean;
  /** The page's other annotations, weighted by how near they are. */
  neighbours: { annotation: Annotation; weight: number }[];
}

export function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[a-z\d]+/g) ?? []).map((word) => word.replace(/s$/, ''));
}

export function evidenceFor(site: JsonSite): Evidence {
  const { http, root, project, path } = site;
  const isEnvelope = nodeAt(root, 'jsonrpc') !== undefined;
  const conventions = project?.schemas ? conventionsOf(project.schemas) : [];
  const listed = conventions.flatMap(({ extensions }) => extensions?.listedIn(root) ?? []);
  const call = [
    http?.method && http.target,
    ...(isEnvelope ? [stringAt(root, 'method'), stringAt(root, 'params', 'name')] : []),
    listed[0]?.split('.').at(-1),
  ];
  const envelopeDirection = nodeAt(root, 'method') ? 'request' : 'response';
  return {
    direction: http ? (http.method ? 'request' : 'response') : isEnvelope ? envelopeDirection : captionDirection(site),
    methodOp: OPERATION_OF_METHOD[http?.method ?? ''],
    callWords: wordsOf(call.join(' ')),
    pageWords: wordsOf(relative(project?.root ?? '/', path)),
    isEnvelope,
    neighbours: neighboursOf(site),
  };
}

/** From a line such as `=== "Request"` or `**Response:**` above the block. */
function captionDirection({ document, span }: JsonSite): Direction | undefined {
  const caption =
    document.text
      .slice(Math.max(0, span.start - 200), span.start)
      .trimEnd()
      .split('\n')
      .at(-1) ?? '';
  const [isRequest, isResponse] = [/\brequest\b/i.test(caption), /\bresponse\b/i.test(caption)];
  return isRequest === isResponse ? undefined : isRequest ? 'request' : 'response';
}

function neighboursOf({ document, fence }: JsonSite): Evidence['neighbours'] {
  const { fences } = readPage(document);
  const here = fences.findIndex((other) => other.start === fence?.start);
  return fences.flatMap(({ annotations }, i) => {
    const comment = i === here || Math.abs(i - here) > 40 ? undefined : annotations.at(-1);
    const annotation = comment && readAnnotation(comment);
    return annotation?.given.has('schema') ? [{ annotation, weight: 1 / Math.abs(i - here) }] : [];
  });
}
