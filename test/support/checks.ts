import { expect } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { complete } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { applyEdits } from '../../server/src/text/span';
import { checkPath } from '../../server/src/workspace/check';
import { fixture, fixtureText, label, type FixtureOptions } from './fixture';

/** Asserts that the files written inline get exactly the diagnostics under their carets. Gives the examples' statuses. */
export async function checkDiagnostics(text: string, options?: FixtureOptions) {
  const { workspace, paths, expected } = fixture(text, options);
  const reports = await Promise.all(paths.map((path) => checkPath(workspace, path)));
  const actual = reports.flatMap(({ document, diagnostics }) =>
    diagnostics.map((diagnostic) => {
      const { line, character } = document.positionAt(diagnostic.start);
      const length = Math.min(diagnostic.end, document.line(line).end) - diagnostic.start;
      return label(document.path, line + 1, character + 1, Math.max(1, length), diagnostic);
    }),
  );
  expect(actual.sort()).toEqual(expected.sort());
  return reports.flatMap(({ examples }) => examples.map(({ status }) => status));
}

/** The actions at the cursor or, with none, at the first diagnostic of the first file. */
export async function actionsAt(text: string, options?: FixtureOptions) {
  const { workspace, document, offset } = fixture(text, options);
  const at = offset ?? (await checkPath(workspace, document.path)).diagnostics[0].start;
  const all = await actions(workspace, document, { start: at, end: at });
  // Nearly every finding offers to change a setting.
  return { workspace, document, all, offered: all.filter(({ path }) => !path?.endsWith('/specimen.json')) };
}

/** Applies the action of that title, and asserts the text of its file afterwards. */
export async function checkFix(title: string, before: string, after: string, options?: FixtureOptions) {
  const { document, offered } = await actionsAt(before, options);
  expect(offered.map((action) => action.title)).toContain(title);
  const action = offered.find((each) => each.title === title);
  expect(applyEdits(document.text, action.edits)).toBe(fixtureText(after, options?.eol));
  return action;
}

export async function hoverAt(text: string, options?: FixtureOptions) {
  const { workspace, document, offset } = fixture(text, options);
  return (await hover(workspace, document, offset))?.markdown;
}

/** The labels offered at the cursor, and `accept(label)`, which gives the file's text after taking one. */
export async function completionsAt(text: string, options?: FixtureOptions & { trigger?: string }) {
  const { workspace, document, offset } = fixture(text, options);
  const items = await complete(workspace, document, offset, options?.trigger);
  const accept = (wanted: string) => {
    const item = items.find((each) => each.label === wanted);
    return applyEdits(document.text, [...(item.alsoEdits ?? []), item]);
  };
  return { items, labels: items.map((item) => item.label), accept };
}
