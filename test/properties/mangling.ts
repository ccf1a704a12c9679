import fc from 'fast-check';
import { expect } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { complete } from '../../server/src/features/completion';
import { fixAll } from '../../server/src/features/fix-all';
import { hover } from '../../server/src/features/hover';
import { definition } from '../../server/src/features/navigation';
import { applyEdits } from '../../server/src/text/span';
import { findingsOf } from '../support/findings';
import { withScaffold } from '../support/lending-library';
import { edit, spanFor } from './arbitraries';

/** Edits that put in a notation's own scraps as often as the general ones. */
export const editsWith = (scrap) =>
  fc.array(
    fc.tuple(edit, fc.option(scrap, { freq: 2 })).map(([each, text]) => ({ ...each, text: text ?? each.text })),
    { minLength: 1, maxLength: 6 },
  );

export const mangle = (text, edits) =>
  edits.reduce((now, each) => applyEdits(now, [{ ...spanFor(now, each), text: each.text }]), text);

/** No feature crashes on the text, and every range lies inside it. */
export async function expectSurvival(path: string, text: string, cursor: number) {
  const { workspace, document, diagnostics, codes } = await findingsOf(text, withScaffold, path);
  const offset = spanFor(text, { at: (cursor % 1000) / 1000, cut: 0 }).start;
  const at = diagnostics[cursor % diagnostics.length] ?? { start: offset, end: offset };
  await definition(workspace, document, offset);
  const spans = [
    ...diagnostics,
    ...(await actions(workspace, document, at)).flatMap((action) => (action.path ? [] : action.edits)),
    ...(await complete(workspace, document, offset)),
    ...(await fixAll(workspace, document)).edits,
    (await hover(workspace, document, offset)) ?? { start: 0, end: 0 },
  ];
  expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
  expect(codes).not.toContain('input/internal');
}
