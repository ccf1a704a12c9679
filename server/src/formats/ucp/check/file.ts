import { readPage } from '../../../markdown/read-page';
import type { FileSite, Verdict } from '../../format';
import { danglingAnnotations } from './annotation';

export async function check(site: FileSite): Promise<Verdict> {
  const { workspace, project, path, document } = site;
  if (workspace.isPage(path)) return { findings: danglingAnnotations(readPage(document)) };
  if (project?.holdsScaffold(path))
    return { findings: (await import('../schemas/scaffold-file')).checkScaffoldFile(site) };
  return { findings: (await import('../schemas/schema-file')).checkSchemaFile(site) };
}
