import { dirname, relative } from '../../base/paths';
import { remember } from '../../base/remember';
import { titleOf } from '../../page/fence-line';
import { captionOf } from '../../page/outline';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import type { Direction } from '../../schema/visibility';
import type { FileSite, JsonSite } from '../../workspace/format';
import { turnsOf } from '../exchanges/blocks';
import { directionOf } from '../values';
import type { Catalogue } from './catalogue';
import type { Leaning } from './copies';
import { marksOf } from './marks';
import { editionOf, editionsBeside, standingOf, type Edition } from './standing';
import { directionIn } from './words';

const DECLARED_VERSION = /^[\W_]*(?:[a-z]+[ _-]){0,2}(?:version|revision)[\W_]*?[:|][\W_]*([\w.-]*\w)/im;
const HEADER_LENGTH = 1500;
const FILE_NAME = /(?<![\w./~-])[\w./~-]*\w\.(?:json[c5]?|ya?ml|toml)(?![\w-])/gi;
const FIRST_COMMENT = /^\s*(?:#|\/\/)(.*)/;
/** A comment of more words is a remark that happens to name a file. */
const MOST_WORDS_IN_LABEL = 4;

/** What the page around a block says it is. It is plain data, so that it can tell whether a guess still holds. */
export interface Surroundings {
  /** What the message itself says that it is. */
  direction?: Direction;
  /** What the words above it say. */
  hintedDirection?: Direction;
  /** The request that it is, or answers: the HTTP method, and the path or the JSON-RPC method and tool. */
  call?: { httpMethod?: string; text: string };
  caption: string;
  /** The nearest first. */
  headings: string[];
  /** The file that its title or first comment names. */
  label?: string;
  /** The files that its caption names. */
  mentioned: string[];
  page: string;
  leaning: Leaning;
  edition?: Edition;
}

type OfPage = Pick<Surroundings, 'page' | 'leaning' | 'edition'>;

const pagesByProse = (): WeakMap<object, OfPage> => new WeakMap();

export function surroundingsOf(value: JsonSite, fence: Fence, catalogue: Catalogue): Surroundings {
  const headings = fence.context.headings.map(({ title }) => title);
  const caption = `${captionOf(fence.context)} ${fence.context.tab?.title ?? ''} ${titleOf(fence)}`.trim();
  const turn = turnsOf(value).at(-1);
  const sent = turn?.message.kind === 'request' || turn?.message.kind === 'call' ? turn.message : turn?.answers;
  return {
    ...remember(catalogue.derive(pagesByProse), readPage(value.document).prose, () => ofPage(value)),
    direction: turn ? (sent === turn.message ? 'request' : 'response') : directionOf(value),
    hintedDirection: directionIn(caption) ?? directionIn(headings[0] ?? ''),
    call:
      sent?.kind === 'call'
        ? { text: `${sent.method} ${sent.tool ?? ''}` }
        : sent && { httpMethod: sent.method, text: sent.target.replace(/^\w+:\/\/[^/]*|\?.*/g, '') },
    caption,
    headings,
    label: labelOf(fence),
    mentioned: caption.match(FILE_NAME) ?? [],
  };
}

function ofPage(file: FileSite): OfPage {
  const page = relative(file.project?.root ?? '/', file.path);
  return { page, leaning: leaningOf(file, page), edition: editionOf(file) };
}

function labelOf(fence: Fence): string | undefined {
  const comment = FIRST_COMMENT.exec(fence.body.slice(0, HEADER_LENGTH))?.[1]?.trim() ?? '';
  const isLabel = comment.split(/\s+/).length <= MOST_WORDS_IN_LABEL;
  return `${titleOf(fence).slice(0, HEADER_LENGTH)} ${isLabel ? comment : ''}`.match(FILE_NAME)?.[0];
}

/** From its path or, failing that, from a line such as `**Version:** 1.2` or `version: draft` at its top. */
function leaningOf(file: FileSite, page: string): Leaning {
  const header = file.document.slice({ start: 0, end: HEADER_LENGTH }).split(/```|~~~/)[0] ?? '';
  const declared = marksOf(DECLARED_VERSION.exec(header)?.[1]?.replace(/^(?=\d+$)/, 'v') ?? '');
  const folder = dirname(page);
  return {
    version: marksOf(page).version ?? declared.version,
    isAhead: marksOf(folder).isAhead || declared.isAhead || standingOf(file) === 'proposal',
    folder,
    apart: editionsBeside(file),
  };
}
