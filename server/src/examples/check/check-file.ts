import { withCode, type Finding } from '../../base/finding';
import { unclosedCode } from '../../page/close-fence';
import { readPage } from '../../page/read-page';
import type { FileSite, Verdict } from '../../workspace/format';
import { declarationOfFile } from '../../workspace/sites';
import { holdsExamples } from '../demands-annotation';
import { danglingAnnotations, nearAnnotations, unknownIgnores } from './annotation-faults';

export async function check(site: FileSite): Promise<Verdict> {
  const { workspace, project, path } = site;
  if (workspace.isPage(path)) return { findings: checkPage(site) };
  if (path === project?.configFile?.path)
    return { findings: await (await import('./check-rules')).checkRules(site, project) };
  if (declarationOfFile(site)) return { findings: [] };
  return { findings: (await import('../lint/check-schema-file')).checkSchemaFile(site) };
}

function checkPage(site: FileSite): Finding[] {
  const { document, project } = site;
  const page = readPage(document);
  const hasExamples = holdsExamples(site);
  const unclosed = hasExamples ? page.unclosedCode.map((openingLine) => unclosedCode(document, openingLine)) : [];
  return [
    ...danglingAnnotations(page),
    ...page.fences.flatMap((fence) =>
      fence.annotations.length > 0 && fence.ignoredCodes.length > 0
        ? unknownIgnores(document, fence, site.workspace.formats.rules)
        : [],
    ),
    ...(project || hasExamples ? nearAnnotations(document, page) : []),
    ...withCode('input/unclosed-fence', unclosed),
  ];
}
