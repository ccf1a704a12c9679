import type { ExampleConvention } from '../../examples/convention';
import { parseFile } from '../../notation/parse-file';
import { capabilityEntries } from './capability-entries';
import { applyExtensions, extensionsOf } from './extensions';
import { misspeltOperations } from './lint/misspelt-operation';
import { checkRequires } from './lint/requires';
import { isUcpSchema, missingId, vocabularyFor } from './lint/ucp-schema';
import { operationsNamedBy, shapesIn } from './operations';
import { RESERVED_MEMBER, reservedMember } from './reserved-member';
import { reservesDefinition, reservesField } from './reserved-names';
import { findScaffold, renamedScaffolds } from './scaffolds';
import { unportableElisions } from './unportable-elision';
import { settingsOf, visibilityKeyword } from './visibility-keywords';

export const UCP_CONVENTION: ExampleConvention = {
  visibilityKeyword,
  settingsOf,
  reservedMembers: [RESERVED_MEMBER],
  impliedAt: (match, object) => capabilityEntries(match, object).concat(reservedMember(match, object)),
  shapesIn,
  operationsNamedBy,
  scaffoldFor: findScaffold,
  renamedScaffolds,
  reservesField,
  reservesDefinition,
  reviewElisions: unportableElisions,
  extensions: {
    of: (schema) => extensionsOf(schema)?.map((extension) => extension.schema) ?? [],
    apply: applyExtensions,
  },
  lint: {
    owns: isUcpSchema,
    keywordsFor: vocabularyFor,
    check: (file, schemas) => [
      ...schemas.flatMap(misspeltOperations),
      ...checkRequires(file.root, parseFile(file.document).root),
      ...missingId(file),
    ],
  },
};
