import { firstText } from '../../features/describe';
import { formatPath } from '../../notation/path';
import { ANNOTATION_NAMES, formOf, HTML_MARKS, MDX_MARKS } from '../../page/annotation-comment';
import type { Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import { unlessFaulty } from '../../schema/load/fault';
import { DIRECTIONS } from '../../schema/visibility';
import type { Span } from '../../text/span';
import { count } from '../../text/wording';
import { pagesOf } from '../../workspace/discover';
import type { Completion } from '../../workspace/feature-types';
import { fenceSite } from '../../workspace/fence-sites';
import type { FileSite } from '../../workspace/format';
import { ATTRIBUTES, FLAGS, readAnnotation, type Annotation, type Attribute } from '../annotation';
import { holdsExamples } from '../demands-annotation';
import { payloadsIn } from '../infer/candidates';
import { operationsOf } from '../operations';
import { isContainer, resolveShape, schemaFileNamed, schemaNames, shapesIn } from '../shape';
import { spellingFor } from '../write-annotation';
import { commentAt } from './annotation-lookup';
import { targetsIn } from './targets';

type Choice = [value: string, detail?: string];

const MEANINGS: Record<(typeof ATTRIBUTES | typeof FLAGS)[number], string> = {
  schema: 'the schema file, without .json',
  op: 'the operation; read by default',
  direction: 'request, or response by default',
  def: 'an entry of $defs to check against',
  extract: 'the payload within this block',
  target: 'where in the schema this fragment belongs',
  partial: 'an excerpt, which may leave out required fields',
  invalid: 'a counter-example, which must break the schema',
};

export function completeAnnotation(site: FileSite, offset: number): Completion[] {
  const found = commentAt(site, offset);
  if (!found) return completeComment(site, offset);
  const { comment, fence } = found;
  const { from, to, closed } = formOf(comment);
  if (offset <= comment.start + from || (closed && offset > comment.start + to)) return [];
  const annotation = readAnnotation(comment);
  const attribute = annotation.written.find(({ nameSpan, end }) => nameSpan.start <= offset && offset <= end);
  if (attribute?.value === undefined || offset <= attribute.nameSpan.end) {
    return site.document.text[offset - 1] === '"'
      ? []
      : completeName(annotation, attribute, attribute?.nameSpan ?? { start: offset, end: offset });
  }
  const isQuoted = attribute.start > attribute.nameSpan.end + 1;
  const isOpen = isQuoted && site.document.text[attribute.end] !== '"';
  return choicesFor(site, annotation, attribute.name, fence).map(([value, detail]) => ({
    start: Math.min(attribute.start, offset),
    end: isOpen ? offset : attribute.end,
    label: value,
    kind: attribute.name === 'schema' ? 'file' : 'value',
    text: !isQuoted && (attribute.name === 'reason' || /\s/.test(value)) ? `"${value}"` : isOpen ? `${value}"` : value,
    detail,
  }));
}

/** Offers the whole comment once `<!` or `{/` is typed at the start of a line, in a page where annotations belong. */
function completeComment(site: FileSite, offset: number): Completion[] {
  const { document } = site;
  const line = document.lineAt(offset);
  const start = line.start + document.prefixAt(offset).length;
  const typed = document.text.slice(start, offset);
  const rest = document.text.slice(offset, line.end);
  const isStarted = /^(<!|\{\/)/.test(typed) && /^\s*(-->|>|(\*\/)?\})?\s*$/.test(rest);
  if ((!isStarted && line.end !== start) || !(site.project?.schemas ?? holdsExamples(site))) return [];
  const { fences, otherFences } = readPage(document);
  const all = [...fences, ...otherFences];
  const nextLine = document.positionAt(offset).line + 1;
  const below = all.find((fence) => !fence.annotations.length && document.positionAt(fence.start).line === nextLine);
  const isWanted = isStarted || (below && fences.includes(below));
  if (!isWanted || all.some((fence) => fence.start < offset && offset < fence.end)) return [];
  const usual = spellingFor(site, below);
  // The other name is offered once it is typed, and the other marks are replaced.
  const begun = typed.replace(/^(<!-{0,2}|\{\/\*?) ?/, '');
  const name = [usual.name, ...ANNOTATION_NAMES].find((each) => each.startsWith(begun));
  if (!name) return [];
  const { open, close } = typed.startsWith('{') ? MDX_MARKS : usual.marks;
  return [
    [name, 'schema=', '', 'check the next block against a schema'],
    [`${name} skip`, 'skip reason="', '"', 'leave the next block unchecked'],
  ].map(([label = '', before, after, detail]) => {
    const head = `${open} ${name} ${before}`;
    const cursor = { start: head.length, end: head.length };
    return {
      start,
      end: line.end,
      label,
      kind: 'snippet',
      text: `${head}${after} ${close}`,
      filterText: `${typed.startsWith('<') ? HTML_MARKS.open : open} ${name}`,
      cursor,
      detail,
      continues: true,
    };
  });
}

function completeName({ written, skip, loose }: Annotation, typing: Attribute | undefined, span: Span): Completion[] {
  const others = written
    .filter((attribute) => attribute !== typing)
    .map(({ name }) => (name === 'path' ? 'target' : name));
  const item = (label: string, text: string, detail: string): Completion => {
    const at = text.endsWith('"') ? text.length - 1 : text.length;
    const isRename = typing?.value !== undefined;
    return {
      start: span.start,
      end: span.end,
      label,
      kind: 'keyword',
      detail,
      ...(isRename ? { text: label } : { text, cursor: { start: at, end: at }, continues: true }),
    };
  };
  if (skip && others.includes('skip'))
    return others.includes('reason') ? [] : [item('reason', 'reason=""', 'why this block is not checked')];
  const names = ATTRIBUTES.filter((name) => !others.includes(name)).map((name) =>
    item(name, `${name}=`, MEANINGS[name]),
  );
  const flags = (loose ? FLAGS : []).filter((name) => !others.includes(name));
  return others.length > 0
    ? [...names, ...flags.map((name) => ({ ...item(name, name, MEANINGS[name]), continues: false }))]
    : names.toSpliced(1, 0, item('skip', 'skip reason=""', 'leave this block unchecked'));
}

function choicesFor(site: FileSite, annotation: Annotation, name: string, fence: Fence | undefined): Choice[] {
  const plain = (values: readonly string[]): Choice[] => [...new Set(values)].map((value) => [value]);
  if (name === 'reason') return skipReasons(site, annotation);
  if (name === 'direction') return plain(DIRECTIONS);
  if (name === 'schema')
    return schemaNames(site).map((each) => [each, unlessFaulty(() => schemaFileNamed(site, each)?.root.text('title'))]);
  if (name === 'extract')
    return plain((fence ? payloadsIn(fenceSite(site, fence).root, 6) : []).slice(1).map(([path]) => formatPath(path)));
  const schema = annotation.given.get('schema');
  const root = schema && schemaFileNamed(site, schema.value)?.root;
  if (!root) return [];
  if (name === 'def') return Array.from(root.definitions, ([def, entry]) => [def, firstText([entry], 'title')]);
  if (name === 'op') {
    const isShaped = isContainer(root) && !annotation.given.has('def');
    return plain(isShaped ? shapesIn(root).map(({ view }) => view.op) : [...operationsOf(root), 'read']);
  }
  const shape = name === 'target' || name === 'path' ? resolveShape(site, annotation, schema) : undefined;
  return shape && !('code' in shape) ? targetsIn(shape).map(({ target, type }) => [formatPath(target), type]) : [];
}

/** The reasons given elsewhere in the project, the commonest first. */
function skipReasons({ workspace, project, document, path }: FileSite, typing: Annotation): Choice[] {
  const others = (project ? pagesOf(workspace, project) : []).flatMap((page) =>
    page === path ? [] : (workspace.files.document(page) ?? []),
  );
  const uses = new Map<string, number>();
  for (const page of [document, ...others.filter(({ text }) => text.includes('reason='))]) {
    for (const comment of readPage(page).fences.flatMap(({ annotations }) => annotations)) {
      const reason =
        page === document && comment.start === typing.start
          ? undefined
          : readAnnotation(comment).given.get('reason')?.value;
      if (reason) uses.set(reason, (uses.get(reason) ?? 0) + 1);
    }
  }
  return [...uses].sort(([, a], [, b]) => b - a).map(([reason, times]) => [reason, count(times, 'block')]);
}
