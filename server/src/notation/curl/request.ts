import type { Remark } from '../../base/finding';
import { holds, insert, replace, spanOf } from '../../text/span';
import type { HttpHead, HttpHeader } from '../http/head';
import { optionsIn, type Option } from './options';
import type { Command } from './shell';
import { UNKNOWN, Word, type Piece } from './word';

const DATA = /^(?:data|json$)/;
/** From the surest form to the least sure. */
const ADDRESSES = [/^https?:\/\//i, /^[^\s/.][^\s/]*\//, /^\//, /^(?:\ue000+|localhost|[\w.-]+:\d+)$/];
/** A filter that changes only the layout. */
const PRETTY_PRINTER = /^(?:jq(?: -[CMS]| \.)*|json_pp|python3? -m ?json\.tool)$/;

/** The request that a command makes, if it is curl's and shows which. `body` is absent if it is not on the page. */
export function requestOf(command: Command): { head: HttpHead; body?: Word } | undefined {
  const named = command.words.findIndex(({ text }) => /^(?:\/[\w/]+\/)?curl$/.test(text));
  const program = command.words[named];
  const options = optionsIn(command.words.slice(named + 1));
  const having = (names: RegExp): Option[] => options.filter(({ name }) => names.test(name));
  const urls = having(/^url$/).flatMap(({ value }) => value ?? []);
  const url = ADDRESSES.map((form) => urls.find(({ text }) => form.test(text))).find(Boolean);
  const given = having(/^request$/).at(-1)?.value;
  const isExcerpt =
    having(/^config$/).length > 0 ||
    urls.some(({ text }) => /^(?:\.{3}|…|\[.*\]|\ue000+)$/.test(text) && text !== url?.text);
  const method = given?.text ?? impliedMethod(having, isExcerpt);
  if (having(/^next$/).length > 0) return undefined;
  if (!program || !url || !method || !/^[a-z-]+$/i.test(method)) return undefined;

  const isQuery = having(/^get$/).length > 0;
  const target = targetOf(url, having(isQuery ? /^(?:data|url-query$)/ : /^url-query$/));
  const body = isQuery ? undefined : bodyOf(command, having(DATA));
  const printer = command.reader?.words.map(({ text }) => text).join(' ');
  const head: HttpHead = {
    method,
    target: target.text.replaceAll(UNKNOWN, '{…}'),
    spans: { method: given?.place({ start: 0, end: method.length }) ?? spanOf(program), target: spanOf(url) },
    headers: having(/^header$/).flatMap(({ value }) => (value ? headerIn(value) : [])),
    end: body?.start ?? program.start,
    length: 0,
    error: joined(command.slips),
    command: {
      start: program.start,
      target,
      isMethodGiven: !!given,
      changeMethod: (other) =>
        given ? replace(given.place({ start: 0, end: method.length }), other) : insert(program.end, ` -X ${other}`),
      sendsBody: !isQuery && having(/^(?:data|json$|form|upload-file)/).length > 0,
      printsResponse:
        !command.isCaptured &&
        having(/^(?:output|remote-name|write-out)$/).length === 0 &&
        (printer === undefined || (PRETTY_PRINTER.test(printer) && !command.reader?.reader)),
    },
  };
  return { head, body };
}

/** What is left out of an excerpt may have a body. */
function impliedMethod(having: (names: RegExp) => Option[], isExcerpt: boolean): string | undefined {
  const implied: [RegExp, string][] = [
    [/^head$/, 'HEAD'],
    [/^get$/, 'GET'],
    [/^upload-file$/, 'PUT'],
    [/^(?:data|json$|form)/, 'POST'],
  ];
  return implied.find(([names]) => having(names).length > 0)?.[1] ?? (isExcerpt ? undefined : 'GET');
}

/** The address with the pairs that options add to its query. curl takes one with no scheme to start with a host. */
function targetOf(url: Word, pairs: Option[]): Word {
  const unwritten = (text: string, { pieces: [first], start }: Word): Piece => {
    const at = first?.start ?? start;
    return { text, start: at, end: at, quoting: first?.quoting ?? 'none' };
  };
  const scheme = /^[\w-]+\//.test(url.text) ? [unwritten('//', url)] : [];
  const added = pairs
    .flatMap(({ name, value }) => (value && /^[^=@{]+=/.test(value.text) ? { name, value } : []))
    .flatMap(({ name, value }, i) => [
      unwritten(i === 0 && !url.text.includes('?') ? '?' : '&', value),
      // What curl would encode is left unread, so that the text keeps its length.
      ...value.pieces.map((piece) =>
        /url/.test(name) ? { ...piece, text: piece.text.replace(/[&#%+\n]/g, '…') } : piece,
      ),
    ]);
  return new Word([...scheme, ...url.pieces, ...added], url.start, url.end);
}

/** Several data options make a form. */
function bodyOf({ input, feeder, inner }: Command, [data, ...more]: Option[]): Word | undefined {
  if (!data?.value || more.length > 0 || data.name === 'data-urlencode') return undefined;
  const { value } = data;
  const [source, ...others] = inner.filter(({ words: [first] }) => first && holds(value, first.start));
  const given = value.text === UNKNOWN && source && others.length === 0 ? outputOf(source) : value;
  const body = /^@(?:-|\/dev\/stdin)$/.test(value.text) ? (input ?? (feeder && outputOf(feeder))) : given;
  return body && /^\s*(?:[{["]|(?:-?[\d.]+|true|false|null)\s*$)/.test(body.text) ? body : undefined;
}

function outputOf({ words, input }: Command): Word | undefined {
  const [program, ...given] = words.filter(({ text }) => !/^(?:-n|%s(?:\\n)?)$/.test(text));
  if (program?.text === 'cat') return given.length === 0 ? input : undefined;
  return /^(?:echo|printf)$/.test(program?.text ?? '') && given.length === 1 ? given[0] : undefined;
}

function headerIn(word: Word): HttpHeader[] {
  const { 0: label, 1: name = '' } = /^([\w-]+)\s*:\s*/.exec(word.text) ?? [];
  if (!label) return [];
  const nameSpan = word.place({ start: 0, end: name.length });
  const valueSpan = word.place({ start: label.length, end: word.text.length });
  return [{ name, value: word.text.slice(label.length).replaceAll(UNKNOWN, '{…}'), nameSpan, valueSpan }];
}

/** One that left the command unreadable, or else the first, whose fix mends those like it too. */
function joined(slips: Remark[]): Remark | undefined {
  const [first, ...rest] = slips;
  const others = rest.flatMap(({ fixes = [] }) => fixes);
  const fixes = first?.fixes?.map((fix) => ({
    ...fix,
    edits: [fix, ...others.filter(({ title }) => title === fix.title)].flatMap(({ edits }) => edits),
  }));
  return slips.find((slip) => !slip.fixes) ?? (first && { ...first, fixes });
}
