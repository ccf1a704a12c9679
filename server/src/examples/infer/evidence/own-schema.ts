import { basename } from '../../../base/paths';
import { stringAt } from '../../../notation/tree';
import { unlessFaulty } from '../../../schema/load/fault';
import { SCHEMA_EXTENSION } from '../../../schema/load/store';
import { quote } from '../../../text/wording';
import type { Scene } from '../scene';
import { pointerRow, SETTLES, type Pointer, type Rows } from './row';

const OWN = pointerRow({
  name: 'own $schema',
  weight: SETTLES,
  reason: (address) => `the block's "$schema" is ${quote(address)}`,
});
/** Points to a schema in whose name the address ends. It may be meant, so the block is not taken for a stranger's. */
const NAMESAKE = { name: 'namesake of $schema' };

/** A block that says which schema it follows. */
export const OWN_SCHEMA: Rows = {
  naming: [OWN],
  none: [
    {
      name: 'foreign $schema',
      weight: SETTLES,
      amount: ({ root, pointers }) =>
        stringAt(root, '$schema') !== undefined && !pointers.some(({ by }) => by === OWN.name || by === NAMESAKE.name),
      reason: ({ root }) => `the block's "$schema", ${quote(stringAt(root, '$schema'))}, is not in the project`,
    },
  ],
};

export function ownSchemaPointers({ root, catalogue }: Scene): Pointer[] {
  const said = stringAt(root, '$schema');
  if (said === undefined) return [];
  const [address = '', fragment = ''] = said.split('#');
  const file = unlessFaulty(() => catalogue.store.atAddress(address))?.file;
  const def = fragment.split('/').at(-1) || undefined;
  const path = `/${address.replace(SCHEMA_EXTENSION, '')}`;
  const own = catalogue.entries.filter(
    (entry) => entry.def === def && (file ? entry.shape.file === file : stemOf(entry.name) === stemOf(address)),
  );
  // Half the world's schemas are called schema.json.
  const isSure = (name: string): boolean => !!file || (name !== 'schema' && path.endsWith(`/${name}`));
  return own.map((entry) => ({ entry, extract: [], by: (isSure(entry.name) ? OWN : NAMESAKE).name, said }));
}

function stemOf(path: string): string {
  return basename(path).replace(/(?<=.)(\.schema)?(\.(json|ya?ml))?$/i, '');
}
