import { remember } from '../../base/remember';
import { parseFile } from '../../notation/parse-file';
import { descendantsOf, pathOf, type JsonNode, type StringNode } from '../../notation/tree';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import type { SchemaFile } from '../../schema/load/schema-file';

/** A string in a schema or an API document that leads to a part of one. */
export interface Reference {
  file: SchemaFile;
  node: StringNode;
  from: Schema;
  target: Schema;
  /** It is a definition's bare name, as a discriminator's `mapping` may have. */
  isName: boolean;
}

export const VALUE_KEYWORDS = ['example', 'examples', 'default', 'const', 'enum'];
const REFERRING = ['$ref', '$dynamicRef', '$recursiveRef', 'externalValue', 'operationRef'];

const known = new WeakMap<SchemaFile, Reference[]>();

/** Those that lead somewhere. */
export function referencesIn(file: SchemaFile): Reference[] {
  return remember(known, file, () => {
    // Listing the subschemas first gives each its true parent, and so its base address.
    const [root] = file.subschemas;
    if (!root) return [];
    const literals = new Set(file.apiKind ? [] : file.subschemas.flatMap(literalsIn));
    return descendantsOf(parseFile(file.document).root).flatMap((node): Reference[] => {
      const isMapped = node.parent?.member?.name === 'mapping' && node.parent.parent?.member?.name === 'discriminator';
      if (node.kind !== 'string' || !node.parent || !(isMapped || REFERRING.includes(node.member?.name ?? '')))
        return [];
      if (literals.has(node)) return [];
      const from = root.child(...pathOf(node.parent)) ?? root;
      const named = isMapped && !node.value.startsWith('#') ? root.definition(node.value) : undefined;
      const target = named ?? unlessFaulty(() => file.store.resolve(from, '$ref', node.value));
      return target && !target.file.isVirtual ? [{ file, node, from, target, isName: !!named }] : [];
    });
  });
}

function literalsIn(schema: Schema): JsonNode[] {
  return VALUE_KEYWORDS.filter((keyword) => typeof schema.get(keyword) === 'object').flatMap((keyword) =>
    descendantsOf(schema.file.nodeAt([...schema.path, keyword])),
  );
}
