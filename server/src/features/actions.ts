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
import { settingActions } from './setting-actions';

const MOST_DIAGNOSTICS = 30;

/** Quick fixes for the diagnostics that a span touches, and refactors for what stands there. */
export async function actions(workspace: Workspace, document: Document, span: Span, pause?: Pause): Promise<Action[]> {
  const { diagnostics: all } = await checkDocument(workspace, document, pause);
  await pause?.();
  const diagnostics = all.filter((diagnostic) => touches(diagnostic, span)).slice(0, MOST_DIAGNOSTICS);
  return actionsFor(workspace, document, span, diagnostics, pause);
}

/** As `actions`, for these diagnostics alone. */
export async function actionsFor(
  workspace: Workspace,
  document: Document,
  span: Span,
  diagnostics: Diagnostic[],
  pause?: Pause,
): Promise<Action[]> {
  const file = fileSite(workspace, document);
  const rehearsal = new Rehearsal(file);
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
    if (!action.path && rehearsal.harms(action.edits)) continue;
    if (repeatsAny(action, sound) || (await addsAnError(action, rehearsal, workspace.formats.rules))) continue;
    sound.push(action);
  }
  const offered = sound.map((action) =>
    providers.reduce((amended, { site, features }) => {
      const isInSite = !action.path && action.edits.some((edit) => isWithin(site, edit));
      return (isInSite && features.amend?.(site, amended)) || amended;
    }, action),
  );
  const { allowing, lowering } = settingActions(file, diagnostics);
  const removals = offered.filter(isRemovalForWarning);
  return [
    ...offered.filter((action) => !removals.includes(action)),
    ...withoutRepeats(allowing),
    ...removals.map((action) => ({ ...action, preferred: false })),
    ...withoutRepeats(lowering),
  ];
}

/** A warning is as often the schema's fault as the example's, so the field is the last thing to go. */
function isRemovalForWarning({ resolves, edits, path }: Action): boolean {
  if (!resolves?.subject || resolves.severity === 'error' || path !== undefined) return false;
  const deletesIt = edits.some(({ start, end }) => start <= resolves.start && resolves.end <= end);
  return deletesIt && edits.every(({ text }) => /^[\s,{}]*$/.test(text));
}

function withoutRepeats(actions: Action[]): Action[] {
  return actions.filter((action, i) => !repeatsAny(action, actions.slice(0, i)));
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
