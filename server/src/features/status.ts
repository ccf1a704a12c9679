import { relative } from '../base/paths';
import type { Document } from '../text/document';
import { apiDocumentsOf } from '../workspace/api-documents';
import { unfolded } from '../workspace/causes';
import { checkDocument } from '../workspace/check';
import type { Pause } from '../workspace/format';
import { tally, type Tally } from '../workspace/report';
import { fileSite, fileSupportsFor } from '../workspace/sites';
import type { Workspace } from '../workspace/workspace';

export type DocumentStatus =
  | ({ checked: true; accepted: number } & Tally)
  /** `relevant` is false in a file that has nothing to do with Specimen, where the extension stays silent. */
  | { checked: false; reason: string; relevant: boolean };

export async function statusOf(workspace: Workspace, document: Document, pause?: Pause): Promise<DocumentStatus> {
  const report = await checkDocument(workspace, document, pause);
  const accepted = unfolded(report.diagnostics).filter((each) => each.accepted).length;
  if (report.examples.length > 0) return { checked: true, accepted, ...tally([report]) };
  const site = fileSite(workspace, document);
  const { project, path } = site;
  const idle = (reason: string, relevant: boolean): DocumentStatus => ({ checked: false, reason, relevant });
  if (project?.excludes(path)) return idle('specimen.json excludes this file.', true);
  if (!workspace.isPage(path)) {
    const isChecked = fileSupportsFor(site).length > 0 || path === project?.configFile?.path;
    return idle(
      isChecked ? 'This file is checked, but holds no examples.' : 'This file holds nothing that Specimen recognises.',
      false,
    );
  }
  if (project?.isInDocs(path) && apiDocumentsOf(workspace, project).length > 0)
    return idle(
      'This page has no JSON blocks. Its HTTP and JSON-RPC messages, if any, are compared with the API documents.',
      true,
    );
  if (
    !project?.demandsAnnotations(path) &&
    fileSupportsFor(site).some((support) => support !== workspace.formats.annotated?.file)
  ) {
    return idle('This page holds no examples, but is checked as part of a memory package.', false);
  }
  if (!project)
    return idle('No specimen.json or UCP schemas were found above this page, and it has no annotation.', false);
  if (project.demandsAnnotations(path)) return idle('This page has no JSON blocks.', true);
  const docs = project.docs.map((folder) => relative(project.root, folder) || '.').join(', ');
  return idle(`This page is outside the project's docs (${docs}) and has no annotation.`, true);
}
