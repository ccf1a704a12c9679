import type { Member, ObjectNode } from '../notation/tree';
import { conjunctsOf } from '../schema/all-of';
import { typeOf } from '../schema/elision';
import type { FieldUse, Match } from '../schema/match';
import type { Completion } from '../workspace/feature-types';
import { valuesIn } from './allowed-values';
import { hasSnippets } from './default-snippets';
import { describe, typeLabel } from './describe';
import { deprecationIn } from './schema-text';

interface AbsentField {
  item: Pick<Completion, 'label' | 'kind' | 'detail' | 'markdown' | 'isDeprecated'>;
  /** The type of the empty value to start it with; absent where there are values to choose from. */
  type?: string;
  hasChoices: boolean;
}

/** The fields that completion offers in an object, the required first. `typing` is the member at the cursor. */
export function absentFields(match: Match, object: ObjectNode, typing?: Member): AbsentField[] {
  const isAbsent = (name: string): boolean => (object.members.get(name) ?? typing) === typing;
  const rank = ({ required, extension }: FieldUse): number => (required ? 0 : extension ? 2 : 1);
  return [...match.fieldsOf(object).values()]
    .filter(({ name, omitted }) => !omitted && isAbsent(name))
    .sort((a, b) => rank(a) - rank(b))
    .map((field): AbsentField => {
      const schemas = conjunctsOf(match.schemasFor(object, field.name));
      const hasChoices = valuesIn(schemas).length > 0 || hasSnippets(schemas);
      const detail = [field.required ? 'required' : 'optional', typeLabel(schemas)].filter(Boolean).join(' · ');
      const markdown = describe({ field, schemas, declarations: schemas.slice(0, 1) }, match.view);
      return {
        item: { label: field.name, kind: 'field', detail, markdown, isDeprecated: !!deprecationIn(schemas) },
        type: hasChoices ? undefined : typeOf(schemas),
        hasChoices,
      };
    })
    .sort((a, b) => Number(a.item.isDeprecated) - Number(b.item.isDeprecated));
}
