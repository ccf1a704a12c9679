import type { Place } from '../../base/finding';
import { basename } from '../../base/paths';
import { fileLink, firstText, schemaLink } from '../../features/describe';
import { descriptionIn } from '../../features/schema-text';
import { emptyObject } from '../../notation/tree';
import { formOf } from '../../page/annotation-comment';
import type { AnnotationComment, Fence } from '../../page/page';
import { readPage } from '../../page/read-page';
import { conjunctsOf } from '../../schema/all-of';
import { viewName } from '../../schema/explain/label';
import type { Schema } from '../../schema/load/schema';
import { markdownCode, markdownText } from '../../text/escape';
import { holds, spanOf } from '../../text/span';
import type { Hover } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { readAnnotation } from '../annotation';
import { bind, matchExample, type Binding } from '../binding';
import { schemaFileNamed } from '../shape';

export function commentAt(
  { document }: FileSite,
  offset: number,
): { comment: AnnotationComment; fence?: Fence } | undefined {
  const { fences, dangling } = readPage(document);
  const all = [
    ...fences.flatMap((fence) => fence.annotations.map((comment) => ({ comment, fence }))),
    ...dangling.map((comment) => ({ comment })),
  ];
  // Spaces after a comment that is still open are part of what is being typed.
  const reach = (comment: AnnotationComment): number =>
    formOf(comment).closed ? comment.end : document.lineAt(comment.start).end;
  return all.find(({ comment }) => comment.start <= offset && offset <= reach(comment));
}

function bindingAt(site: FileSite, offset: number): Binding | undefined {
  const comment = commentAt(site, offset)?.comment;
  const binding = comment && bind(site, readAnnotation(comment));
  return binding && !('code' in binding) ? binding : undefined;
}

/** The schemas and required fields of an object in the place that the annotation names. */
function outlineOf(binding: Binding): { schemas: Schema[]; required: string[] } {
  const object = emptyObject(0, 0);
  const { match } = matchExample({ ...binding, annotation: { ...binding.annotation, partial: false } }, object);
  const required = [...match.fieldsOf(object).values()].filter((field) => field.required).map(({ name }) => name);
  return { schemas: match.schemasAt(object), required };
}

export function annotationHover(site: FileSite, offset: number): Hover | undefined {
  const binding = bindingAt(site, offset);
  if (!binding) return undefined;
  const { annotation, shape, scaffold } = binding;
  const { schemas, required } = outlineOf(binding);
  const title =
    firstText([...conjunctsOf([shape]), shape.file.root], 'title') ?? annotation.given.get('schema')?.value ?? '';
  const target = annotation.given.get('target')?.value;
  const scaffoldText = scaffold && site.workspace.files.document(scaffold.path);
  const paragraphs = [
    [`**${markdownText(title)}**`, target && markdownCode(target), markdownText(viewName(annotation.view))]
      .filter(Boolean)
      .join(' · '),
    descriptionIn(schemas),
    required.length > 0 ? `Required: ${required.map(markdownCode).join(', ')}` : !target && 'No field is required.',
    `Schema: ${schemaLink(shape)} · Scaffold: ${scaffoldText ? fileLink(basename(scaffold.path), scaffoldText, { ...scaffold, start: 0 }) : 'none'}`,
  ];
  return { ...spanOf(annotation), markdown: paragraphs.filter(Boolean).join('\n\n') };
}

export function annotationDefinition(site: FileSite, offset: number): Place[] {
  const comment = commentAt(site, offset)?.comment;
  const { given } = comment ? readAnnotation(comment) : {};
  const [name] =
    [...(given ?? [])].find(([, { nameSpan, end }]) => holds({ start: nameSpan.start, end }, offset)) ?? [];
  if (!name || name === 'extract' || name === 'reason') return [];
  const binding = bindingAt(site, offset);
  const file = schemaFileNamed(site, given?.get('schema')?.value ?? '');
  const schema = binding && name === 'target' ? outlineOf(binding).schemas[0] : (binding?.shape ?? file?.root);
  return schema ? [schema.placeOf()] : [];
}
