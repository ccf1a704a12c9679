import type { Place } from '../../base/finding';
import { parseFile } from '../../notation/parse-file';
import { locate, pathOf } from '../../notation/tree';
import { count } from '../../text/wording';
import type { Lens } from '../../workspace/feature-types';
import type { FileSite } from '../../workspace/format';
import { usagesIn } from '../usage';

export async function exampleLenses({ workspace, project, path, document, pause }: FileSite): Promise<Lens[]> {
  if (!project?.holdsSchema(path) || project.holdsScaffold(path)) return [];
  const usages = (await usagesIn(workspace, project, undefined, pause)).filter(({ files }) => files.has(path));
  const faults = (passes: boolean): Place[] =>
    usages.flatMap(({ status, fault, place }) =>
      (status === 'passed') === passes ? (fault ?? (passes ? [] : place)) : [],
    );
  const [failing, warned] = [faults(false), faults(true)];
  const { start } = parseFile(document).root;
  const lens = (title: string, references: Place[]): Lens => ({ start, end: start, title, references });
  return [
    lens(
      count(usages.length, 'example'),
      usages.map(({ place }) => place),
    ),
    lens(`${failing.length} failing`, failing),
    ...(warned.length > 0 ? [lens(`${warned.length} with warnings`, warned)] : []),
  ];
}

/** Every place where an example shows the property, or uses the definition, that the cursor is in. */
export async function exampleReferences(
  { workspace, project, path, document, pause }: FileSite,
  offset: number,
): Promise<Place[]> {
  const file = workspace.isPage(path) ? undefined : project?.schemas?.file(path);
  const schemas = file?.subschemas;
  const node = schemas && locate(parseFile(document).root, offset)?.node;
  if (!project || !node || !schemas) return [];
  const at = pathOf(node).map(String);
  const schema = schemas.findLast(
    (each) => each.path.length <= at.length && each.path.every((step, i) => String(step) === at[i]),
  );
  // A name in `required` stands for its property.
  const named =
    node.kind === 'string' && node.parent?.member?.name === 'required'
      ? schema?.child('properties', node.value)
      : undefined;
  const subject = named ?? schema;
  return subject
    ? (await usagesIn(workspace, project, undefined, pause)).flatMap(({ shown }) => shown.get(subject) ?? [])
    : [];
}
