import { nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import type { Scene } from '../scene';
import { listed, SETTLES, several, type Rows } from './row';

export const NO_SCHEMA: Rows = {
  none: [
    {
      name: 'no keys',
      weight: SETTLES,
      amount: ({ keys, pointers, isBlank }) => keys.length === 0 && pointers.length === 0 && !isBlank,
      reason: () => 'the block has no key to go by',
    },
    {
      name: 'many names',
      weight: 0.84,
      amount: ({ catalogue }) => several(catalogue.vocabulary) / 8,
      reason: ({ catalogue }) => `the schemas declare ${catalogue.vocabulary} names, so some match by chance`,
    },
    {
      name: 'unknown keys',
      weight: 1.29,
      amount: (scene) => unknownOf(scene.keys, scene).length / Math.max(1, scene.keys.length),
      reason: (scene) => `no schema here has ${listed(unknownOf(scene.keys, scene))}`,
    },
  ],
  naming: [
    {
      name: 'a schema itself',
      weight: -SETTLES,
      amount: ({ extract, outline }, { root }) =>
        extract.some((_, i) => isSchema(nodeAt(root, ...extract.slice(0, i)))) ||
        (isSchema(nodeAt(root, ...extract)) && !outline.forms.some((form) => form.field('properties'))),
      reason: () => 'the block is itself a JSON Schema, which it does not describe',
    },
  ],
};

function unknownOf(keys: string[], { catalogue }: Scene): string[] {
  return keys.filter((key) => catalogue.declaring(key).length === 0 && catalogue.nearMissesOf(key).length === 0);
}

function isSchema(node: JsonNode | undefined): boolean {
  return stringAt(node, 'type') === 'object' && nodeAt(node, 'properties')?.kind === 'object';
}
