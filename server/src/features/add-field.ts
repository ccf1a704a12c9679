import type { Diagnostic } from '../base/finding';
import { remember } from '../base/remember';
import { insertMembers, writeElision, writerOf, type ValueWriter } from '../notation/edit';
import { descendantsOf, headOf, pathOf, type ObjectNode } from '../notation/tree';
import { shapeFor } from '../schema/elision';
import type { Problem } from '../schema/evaluate/outcome';
import { quote } from '../text/wording';
import type { Action, Understanding } from '../workspace/feature-types';
import type { FileSite } from '../workspace/format';
import { valueForField } from './real-value';
import type { Rehearsal } from './rehearsal';

interface Lack {
  name: string;
  resolves: Diagnostic;
}

/** Adds missing required fields, one or all, as elisions or as real values. */
export async function addFieldActions(
  site: FileSite,
  known: Understanding,
  diagnostics: Diagnostic[],
  rehearsal: Rehearsal,
): Promise<Action[]> {
  const byObject = new Map<ObjectNode, Lack[]>();
  for (const resolves of diagnostics) {
    if (resolves.repair?.kind !== 'add-field') continue;
    const objects = descendantsOf(known.payload).filter(
      (node) => node.kind === 'object' && headOf(node).start === resolves.start,
    );
    // In YAML, the first key stands both for its own value and for the whole.
    const object = objects.find((node) => pathOf(node).length + 1 === resolves.subject?.path.length) ?? objects[0];
    const { name } = resolves.repair;
    // Several schemas may speak of one object, and only the one that names the field knows what it holds.
    if (object?.kind === 'object' && knowsField(known, object, name))
      remember(byObject, object, () => []).push({ name, resolves });
  }
  const offered: Action[] = [];
  for (const [object, lacks] of byObject) {
    const groups = lacks.length > 1 ? [lacks, ...lacks.map((lack) => [lack])] : [lacks];
    for (const group of groups) {
      const forms = await formsOf(site, known, object, group, rehearsal);
      offered.push(...forms.map((action, i) => ({ ...action, preferred: i === 0 && group === lacks })));
    }
  }
  return offered;
}

function knowsField({ match }: Understanding, object: ObjectNode, name: string): boolean {
  const isLacked = (problem: Problem): boolean => problem.kind === 'missing' && problem.names.includes(name);
  return match.fieldsOf(object).has(name) || match.at(object).some(({ outcome }) => outcome.problems.some(isLacked));
}

/** The elision comes first where UCP's own checker takes it too, since it makes nothing up. */
async function formsOf(
  site: FileSite,
  known: Understanding,
  object: ObjectNode,
  lacks: Lack[],
  rehearsal: Rehearsal,
): Promise<Action[]> {
  const { document } = site;
  const what = lacks.length > 1 ? `all missing fields` : quote(lacks[0]?.name);
  const action = (title: string, write: (name: string) => ValueWriter | undefined): Action[] => {
    const members = lacks.flatMap(({ name }): [string, ValueWriter][] => {
      const writer = write(name);
      return writer ? [[name, writer]] : [];
    });
    if (members.length < lacks.length) return [];
    return [{ title, kind: 'quickfix', resolves: lacks[0]?.resolves, edits: insertMembers(document, object, members) }];
  };
  const real = action(`Add ${what} with ${lacks.length > 1 ? 'real values' : 'a real value'}`, (name) => {
    const value = valueForField(known, object, name);
    return value === undefined ? undefined : writerOf(document, object, value);
  });
  const [elided] = site.workspace.isPage(site.path)
    ? action(
        `Add ${what}, elided`,
        (name) => () => writeElision(object, shapeFor(known.match.schemasFor(object, name))),
      )
    : [];
  if (!elided) return real;
  // Portability is told only of an example with no errors, so with errors left the form of the elision has to do.
  const leavesErrors = known.match.outcome.problems.length > lacks.length;
  const isPortable = leavesErrors
    ? !elided.edits.some(({ text }) => text.includes('"..."'))
    : (await rehearsal.change(elided.edits, ({ repair }) => repair?.kind === 'fill-elision')) === 0;
  return isPortable ? [elided, ...real] : [...real, elided];
}
