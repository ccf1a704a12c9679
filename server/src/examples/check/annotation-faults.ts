import type { Finding, Rules } from '../../base/finding';
import { commentText, isLoose, MDX_MARKS, OWN_NAME } from '../../page/annotation-comment';
import { isReadable } from '../../page/fence-line';
import type { AnnotationComment, Fence, Page } from '../../page/page';
import type { Document } from '../../text/document';
import { closest, nearMiss } from '../../text/near-miss';
import { replace, spanOf } from '../../text/span';
import { quote } from '../../text/wording';
import { syntaxFindings } from '../../workspace/common-findings';
import type { JsonSite, Verdict } from '../../workspace/format';
import { changeToOwnName, invalid, misspelling } from '../annotation';
import type { Binding } from '../binding';
import { allOperations, isOperation, USUAL_OPERATIONS } from '../operations';
import { marksFor, spellingFor } from '../write-annotation';

export function missingAnnotation(site: JsonSite, { openingLine, plain, closed }: Fence): Verdict {
  const spelling = spellingFor(site);
  const message = `this JSON block needs ${commentText(spelling, 'schema=PATH')} or ${commentText(spelling, 'skip reason="why"')} above it`;
  const missing: Finding = { ...openingLine, code: 'annotation/missing', message };
  const findings = [missing, ...(closed ? [] : syntaxFindings(site))];
  return {
    findings: plain ? findings : findings.map((finding) => ({ ...finding, severity: 'warning' })),
    uncounted: !plain,
  };
}

export function stackedAnnotations(document: Document, { annotations }: Fence): Finding[] {
  const last = annotations.at(-1);
  return annotations.slice(0, -1).map((comment) => {
    const certain = comment.text === last?.text;
    const line = document.wholeLines(comment);
    const standsAlone =
      document
        .slice(line)
        .replace(/^[\s>]*/, '')
        .trimEnd() === comment.text;
    const fix = {
      title: 'Remove this annotation',
      edits: [replace(standsAlone ? line : comment, '')],
      certain,
      preferred: true,
    };
    return invalid(comment, 'a block takes one annotation, and another follows this one', [fix]);
  });
}

export function danglingAnnotations({ dangling }: Page): Finding[] {
  return dangling.map(({ before, ...comment }) => ({
    ...spanOf(comment),
    code: 'annotation/dangling',
    message: `this annotation checks nothing: ${whyDangling(comment, before)}`,
    fixes: before !== undefined && isReadable(before) && !isLoose(comment) ? [changeToOwnName(comment)] : [],
  }));
}

function whyDangling(comment: AnnotationComment, language: string | undefined): string {
  const loose = isLoose(comment);
  if (language === undefined)
    return `no ${loose ? 'fenced' : 'JSON'} block follows it; only blank lines may come between`;
  const marked = `the block after it is marked ${language ? quote(language) : 'with no language'}`;
  if (loose)
    return isReadable(language) ? 'another annotation follows it' : `${marked}, not "json", "yaml", "toml" or "http"`;
  return `${marked}, not "json"${isReadable(language) ? `; ${OWN_NAME} reads such a block` : ''}`;
}

export function nearAnnotations(document: Document, page: Page): Finding[] {
  return page.nearAnnotations.map(({ start, end, meant: { name, marks, attributes }, lead }) => {
    const meant = commentText({ name, marks: marks === MDX_MARKS ? marks : marksFor(document) }, attributes);
    const before = document.text.slice(start - lead, start).trimEnd();
    const ownLine = lead > 0 ? document.eol + document.marginAt(start - lead) : '';
    const edit = replace({ start: start - lead + before.length, end }, ownLine + meant);
    const remedy = lead > 0 ? 'it must stand on a line of its own' : `write ${meant}`;
    return {
      start,
      end,
      code: 'annotation/near-miss',
      message: `this comment is not read as an annotation, so it checks nothing; ${remedy}`,
      fixes: [{ title: 'Make it an annotation', edits: [edit], preferred: true }],
    };
  });
}

export function unknownOperation({ annotation, shape }: Binding): Finding[] {
  const op = annotation.given.get('op');
  if (!op || USUAL_OPERATIONS.includes(op.value) || String(shape.path.at(-1)).startsWith(`${op.value}_`)) return [];
  const { store } = shape.file;
  const likely = isOperation(store, op.value) ? undefined : nearMiss(op.value, store.derive(allOperations));
  return likely
    ? [
        {
          ...misspelling(op, `no schema knows the operation ${quote(op.value)}`, likely),
          code: 'annotation/unknown-op',
        },
      ]
    : [];
}

export function unknownIgnores({ text }: Document, { ignoredCodes, openingLine }: Fence, rules: Rules): Finding[] {
  if (ignoredCodes.includes('config/unknown')) return [];
  return ignoredCodes
    .filter((code) => code.includes('/') && !Object.hasOwn(rules, code))
    .map((code) => {
      const meant = closest(code, Object.keys(rules));
      let start = text.lastIndexOf(code, openingLine.start);
      // It may be the beginning of another code.
      while (start > 0 && /^[\w/]|^-\w/.test(text.slice(start + code.length, start + code.length + 2)))
        start = text.lastIndexOf(code, start - 1);
      const message = `specimen:ignore names ${quote(code)}, which is not a rule`;
      return {
        ...misspelling({ start, end: start + code.length }, message, meant),
        ...openingLine,
        code: 'config/unknown',
      };
    });
}
