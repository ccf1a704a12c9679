import { expect } from 'vitest';
import { rename } from '../../../server/src/examples/rename/rename';
import { createWorkspace } from '../../../server/src/specimen';
import { applyEdits } from '../../../server/src/text/span';
import { checkPath } from '../../../server/src/workspace/check';
import { fileSite } from '../../../server/src/workspace/sites';
import { fixture } from '../../support/fixture';
import { memoryHost } from '../../support/memory-host';

export const PROJECT = { '/specimen.json': {} };

export const workspaceOn = (disk) => createWorkspace(memoryHost(disk), { workingFolder: '/' });

export function changed(disk, changes) {
  const after = new Map(disk);
  for (const [path, { document, edits }] of changes.byPath) after.set(path, applyEdits(document.text, edits));
  return after;
}

/** Each example's status and each finding's rule, by file and line. */
export async function verdictsOn(disk) {
  const workspace = workspaceOn(disk);
  const verdicts = [];
  for (const path of disk.keys()) {
    const { document, examples, diagnostics } = await checkPath(workspace, path);
    const at = ({ start }) => `${path}:${document.positionAt(start).line + 1}`;
    verdicts.push(...examples.map((each) => `${at(each)} ${each.status}`));
    verdicts.push(...diagnostics.map((each) => `${at(each)} ${each.code}`).sort());
  }
  return verdicts;
}

export function renameAt(text: string, to: string, files = PROJECT) {
  const { workspace, document, offset } = fixture(text, { files });
  return rename(fileSite(workspace, document), offset, to);
}

/**
 * In the fixture, `«old»` marks each place that must change, and nothing else may; `«old→text»` says what it becomes.
 * The rename is started from each plain mark in turn, and must keep every verdict.
 */
export async function checkRename(text: string, to: string, files = PROJECT, eol = '\n') {
  const marked = fixture(text, { files, eol }).disk;
  const written = (write) =>
    new Map([...marked].map(([path, content]) => [path, content.replace(/«(.*?)(?:→(.*?))?»/g, write)]));
  const before = written((_, old) => old);
  const after = written((_, _old, becomes) => becomes ?? to);
  for (const [path, content] of marked) {
    for (const { index } of content.matchAll(/«[^→»]*»/g)) {
      const offset = content.slice(0, index).replace(/«|(?:→[^»]*)?»/g, '').length;
      const workspace = workspaceOn(before);
      const changes = await rename(fileSite(workspace, workspace.files.document(path)), offset, to);
      expect(changes && changed(before, changes), `from ${path} at ${offset}`).toEqual(after);
    }
  }
  expect(await verdictsOn(after)).toEqual(await verdictsOn(before));
}
