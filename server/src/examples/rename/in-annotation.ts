import { formatPath, isPathName } from '../../notation/path';
import { nodeAt, type JsonNode, type Step } from '../../notation/tree';
import type { AnnotationComment } from '../../page/page';
import { readPage } from '../../page/read-page';
import { unlessFaulty } from '../../schema/load/fault';
import type { Document } from '../../text/document';
import { replace, spanOf, type TextEdit } from '../../text/span';
import { quote } from '../../text/wording';
import type { FileSite } from '../../workspace/format';
import { readAnnotation, readDeclaration, type Annotation, type Given } from '../annotation';
import { schemaFileNamed } from '../shape';
import { Refusal, sectionOf, type Mention } from './mention';

/** Those of a page, or the rules of a configuration. */
export function annotationsIn({ workspace, project, path, document }: FileSite): Annotation[] {
  if (!workspace.isPage(path)) return path === project?.configFile?.path ? project.rules.all.map(readDeclaration) : [];
  const { fences, dangling } = readPage(document);
  const comments: AnnotationComment[] = [...fences.flatMap(({ annotations }) => annotations), ...dangling];
  return comments.map(readAnnotation);
}

/** Each `def=`. */
export function definitionMentions(site: FileSite): Mention[] {
  return annotationsIn(site).flatMap(({ given }) => {
    const [schema, def] = [given.get('schema'), given.get('def')];
    const named = schema && def && unlessFaulty(() => schemaFileNamed(site, schema.value)?.root.definition(def.value));
    if (!named) return [];
    const owners = [sectionOf(named)];
    const rewrite = (name: string): TextEdit => rewriteAttribute(def, name);
    return [{ ...spanOf(def), document: site.document, name: def.value, owners, rewrite }];
  });
}

export function rewriteAttribute(attribute: Given, value: string): TextEdit {
  if (/["“”\r\n]|-->|\*\//.test(value)) throw new Refusal(`${quote(value)} cannot be written in ${attribute.name}=`);
  const isBare = attribute.start === attribute.nameSpan.end + 1;
  return replace(attribute, isBare && /\s/.test(value) ? `"${value}"` : value);
}

/** The names in `extract=` or `target=`. Each belongs to whatever the member that it leads to belongs to. */
export function stepMentions(
  document: Document,
  attribute: Given | undefined,
  steps: Step[],
  root: JsonNode,
  ownersOf: (object: JsonNode, name: string) => Pick<Mention, 'owners' | 'bindsOwners'> | undefined,
): Mention[] {
  return steps.flatMap((step, depth) => {
    const object = nodeAt(root, ...steps.slice(0, depth));
    const owned = attribute && object && typeof step === 'string' && ownersOf(object, step);
    if (!owned) return [];
    const start = attribute.start + formatPath(steps.slice(0, depth)).length + 1;
    const span = { start, end: start + step.length };
    const rewrite = (name: string): TextEdit => {
      if (isPathName(name) && !name.includes('*/')) return replace(span, name);
      const why = 'a path cannot hold dots, brackets, quotes or spaces';
      throw new Refusal(`${quote(name)} cannot be written in ${attribute.name}=, as ${why}`);
    };
    return [{ ...span, document, name: step, owners: owned.owners, bindsOwners: owned.bindsOwners, rewrite }];
  });
}
