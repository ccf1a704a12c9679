import { nodeAt, stringAt, type JsonNode } from '../../../notation/tree';
import type { Scene } from '../scene';
import { listed, SETTLES, several, type Rows } from './row';

export const NO_SCHEMA: Rows = {
  none: [
    { name: 'doubt', weight: 0.01, amount: () => true, reason: () => 'a wrong guess is worse than none' },
    {
      name: 'many names',
      weight: 0.72,
      amount: ({ catalogue }) => several(catalogue.vocabulary) / 8,
      reason: ({ catalogue }) => `the schemas declare ${catalogue.vocabulary} names, so some match by chance`,
    },
    {
      name: 'unknown keys',
      weight: 0.01,
      amount: (scene) => unknownOf(scene.topKeys, scene).length / Math.max(1, scene.topKeys.length),
      reason: (scene) => `no schema here has ${listed(unknownOf(scene.topKeys, scene))}`,
    },
    {
      name: 'unknown keys within',
      weight: 1.72,
      amount: (scene) => unknownOf(scene.keys, scene).length / Math.max(1, scene.keys.length),
      reason: (scene) =>
        `${unknownOf(scene.keys, scene).length} of the block's ${scene.keys.length} keys are in no schema here`,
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
