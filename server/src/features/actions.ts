import type { Diagnostic, Finding, Rules } from '../base/finding';
import { blockOf } from '../page/page';
import type { Document } from '../text/document';
import { touches, type Span } from '../text/span';
import { checkDocument } from '../workspace/check';
import type { Action } from '../workspace/feature-types';
import type { FileSite, Pause } from '../workspace/format';
import { fileSite } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';
import { addFieldActions } from './add-field';
import { elisionActions } from './elision-actions';
import { gather, isInFence, providersAt, understand } from './providers';
import { Rehearsal } from './rehearsal';
import { renameFieldActions } from './rename-field';

const MOST_DIAGNOSTICS = 30;

/** Quick fixes for the diagnostics that a span touches, and refactors for what stands there. */
export async function actions(workspace: Workspace, document: Document, span: Span, pause?: Pause): Promise<Action[]> {
  const { diagnostics: all } = await checkDocument(workspace, document, pause);
  await pause?.();
  const diagnostics = all.filter((diagnostic) => touches(diagnostic, span)).slice(0, MOST_DIAGNOSTICS);
  const rehearsal = new Rehearsal(fileSite(workspace, document));
  const providers = await providersAt(workspace, document, span, pause, diagnostics);
  const candidates = [
    ...diagnostics.flatMap(fixesOf),
    ...(await gather(providers, async (provider) => {
      const { site, features } = provider;
      const here = diagnostics.filter((diagnostic) => isWithin(site, diagnostic));
      const known = await understand(provider);
      return [
        ...((await features.actions?.(site, span, here)) ?? []),
        ...(known ? renameFieldActions(known, span, here) : []),
        ...(known ? await addFieldActions(site, known, here, rehearsal) : []),
        ...(known && isInFence(site) ? elisionActions(site, known, span, here) : []),
      ];
    })),
  ];
  const sound: Action[] = [];
  for (const action of candidates) {
    await pause?.();
    if (repeatsAny(action, sound) || (await addsAnError(action, rehearsal, workspace.formats.rules))) continue;
    sound.push(action);
  }
  return sound.map((action) =>
    providers.reduce((amended, { site, features }) => {
      const isInSite = !action.path && action.edits.some((edit) => isWithin(site, edit));
      return (isInSite && features.amend?.(site, amended)) || amended;
    }, action),
  );
}

function fixesOf(resolves: Diagnostic): Action[] {
  return (resolves.fixes ?? []).map((fix) => ({ ...fix, kind: 'quickfix', resolves }));
}

function repeatsAny({ edits, path, kind, disabled }: Action, others: Action[]): boolean {
  const isSame = (other: Action): boolean =>
    other.path === path && other.kind === kind && JSON.stringify(other.edits) === JSON.stringify(edits);
  return !disabled && others.some(isSame);
}

function isWithin(site: FileSite, span: Span): boolean {
  return !isInFence(site) || touches(site.fence ? blockOf(site.fence) : site.span, span);
}

/** No edit may add a schema error, unless it is the likely fix for a finding that was masking others. */
async function addsAnError(
  { edits, resolves, certain, preferred, disabled, reveals }: Action,
  rehearsal: Rehearsal,
  rules: Rules,
): Promise<boolean> {
  const rule = resolves && rules[resolves.code];
  if (certain || disabled || reveals || ((rule?.masking ?? rule?.unchecked) && preferred !== false)) return false;
  const change = await rehearsal.change(edits, breaksSchema);
  return change !== undefined && change > (resolves && breaksSchema(resolves) ? -1 : 0);
}

function breaksSchema({ code }: Finding): boolean {
  return /\/(invalid|missing-required|syntax)$/.test(code);
}
