import { messageOf } from '../base/errors';
import { withCode, type Finding } from '../base/finding';
import { LimitError } from '../base/limits';
import { unclosedExample } from '../page/close-fence';
import { SchemaFault } from '../schema/load/fault';
import { spanOf, type Span } from '../text/span';
import type { JsonSite } from './format';

export function syntaxFindings({ parsed, values, fence, document }: JsonSite): Finding[] {
  if (fence && !fence.closed) return withCode('example/syntax', [unclosedExample(document, fence)]);
  const heads = [...new Set(values.flatMap(({ http }) => http ?? []))];
  const inHeads = withCode(
    'example/syntax',
    heads.flatMap(({ error }) => error ?? []),
  );
  if (heads.length > 0 && parsed.empty) return inHeads;
  if (parsed.empty && fence) return [{ ...fence.openingLine, code: 'example/syntax', message: 'this block is empty' }];
  if (parsed.limit) return withCode('input/limit', [parsed.limit]);
  return [
    ...inHeads,
    ...withCode('example/syntax', parsed.errors),
    ...withCode('example/duplicate-key', parsed.sound ? parsed.duplicates : []),
  ];
}

/** Reports what stopped a check, so that it never counts as a pass. */
export function stoppedBy(error: unknown, span: Span, outcome = 'not checked'): Finding {
  if (error instanceof SchemaFault) {
    const message = `${outcome}, because of a fault in ${error.file.store.nameOf(error.file.path)}: ${error.message}`;
    const { path, store, isVirtual } = error.file;
    const fixes = error.fixes.map((fix) => ({ ...fix, title: `${fix.title} in ${store.nameOf(path)}`, path }));
    const place = isVirtual ? undefined : error.place;
    const cause = { id: JSON.stringify([path, error.path, error.code]), place };
    return { ...spanOf(span), code: error.code, message, cause, related: place ? [place] : [], fixes };
  }
  if (error instanceof LimitError)
    return { ...spanOf(span), code: 'input/limit', message: `not checked: ${error.message}` };
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return { ...spanOf(span), code: 'input/limit', message: 'not checked: it or its schemas nest too deeply' };
  }
  return {
    ...spanOf(span),
    code: 'input/internal',
    message: `not checked, because Specimen failed: ${messageOf(error)}`,
  };
}
