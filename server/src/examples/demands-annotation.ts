import { formOf, HTML_MARKS, OWN_NAME } from '../page/annotation-comment';
import type { AnnotationComment } from '../page/page';
import { readPage } from '../page/read-page';
import type { Document } from '../text/document';
import type { FileSite } from '../workspace/format';

/** Outside a project's docs, only UCP's contract asks that one annotated block be joined by the rest. */
export function demandsAnnotation({ project, path, document }: FileSite): boolean {
  if (project?.demandsAnnotations(path)) return true;
  return annotationsOf(document)
    .map(formOf)
    .some(({ name, marks }) => name !== OWN_NAME && marks === HTML_MARKS);
}

export function holdsExamples({ project, path, document }: FileSite): boolean {
  return !!project?.demandsAnnotations(path) || annotationsOf(document).length > 0;
}

function annotationsOf(document: Document): AnnotationComment[] {
  const { fences, dangling } = readPage(document);
  return [...dangling, ...fences.flatMap(({ annotations }) => annotations)];
}
