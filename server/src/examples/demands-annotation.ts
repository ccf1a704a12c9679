import { readPage } from '../markdown/read-page';
import type { FileSite } from '../workspace/format';

export function demandsAnnotation({ project, path, document }: FileSite): boolean {
  if (project?.demandsAnnotations(path)) return true;
  const { fences, dangling } = readPage(document);
  return dangling.length > 0 || fences.some((fence) => fence.annotations.length > 0);
}

