import { createWorkspace } from '../../../server/src/specimen';
import { actions } from '../../../server/src/features/actions';
import { applyEdits } from '../../../server/src/text/span';
import { checkPath } from '../../../server/src/workspace/check';
import { candidatesIn } from '../../../server/src/workspace/discover';
import { memoryHost } from '../../support/memory-host';

export const PLAN = '.uai/LLM_WIKI_MEMORY_PLAN.md';
/** Joined at run time, so that no scanner takes this file for a leak. */
export const TOKEN = ['ghp', 'k3Vq9ZxT1mB7cR5nW2yH8dL4sF6gJ0aPeU1i'].join('_');

/** A workspace at /w. A file whose content is undefined is left out. */
export function workspaceOf(files: Record<string, string | Uint8Array | undefined>) {
  const disk = new Map(
    Object.entries(files).flatMap(([name, content]) =>
      content === undefined ? [] : [[name.startsWith('/') ? name : `/w/${name}`, content] as const],
    ),
  );
  const workspace = createWorkspace(memoryHost(disk), { workingFolder: '/w' });
  const diagnostics = async () => {
    const reports = await Promise.all(candidatesIn(workspace, '/w').map((path) => checkPath(workspace, path)));
    return reports.flatMap(({ document, diagnostics }) => diagnostics.map((each) => ({ ...each, document })));
  };
  /** Takes the first fix on offer until none is left. */
  const fixAll = async () => {
    for (let round = 0; round < 20; round++) {
      const found = (await diagnostics()).find(({ fixes }) => fixes?.length);
      if (!found) return;
      const [action] = await actions(workspace, found.document, found);
      const { path, text } = workspace.files.document(action.path ?? found.document.path);
      disk.set(path, applyEdits(text, action.edits));
      workspace.changed(path, false);
    }
  };
  return { workspace, disk, diagnostics, fixAll };
}

/** Each finding as `file severity code`, and for a pointer or a record the text under it. */
export async function findings(files: Parameters<typeof workspaceOf>[0]) {
  return (await workspaceOf(files).diagnostics()).map((found) => {
    const { document, severity, code } = found;
    const text = /stale|evidence/.test(code) ? ` ${document.slice(found)}` : '';
    return `${document.path.slice('/w/'.length)} ${severity} ${code.replace('memory/', '')}${text}`;
  });
}
