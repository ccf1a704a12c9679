import { basename } from '../../base/paths';
import { isContainer } from '../../examples/shape';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { quote } from '../../text/wording';
import { SIDES } from './capability-entries';
import { capabilitiesIn } from './extensions';
import { SHAPE_NAME } from './operations';
import { RESERVED_MEMBER } from './reserved-member';

const isProtocolFile = ({ file }: Schema): boolean => basename(file.path) === 'ucp.json';

export function reservesField(holder: Schema, name: string): string | undefined {
  const followsUcp = holder.file.store.derive(capabilitiesIn).size > 0;
  const isReserved = name === RESERVED_MEMBER || (name === 'capabilities' && isProtocolFile(holder));
  return followsUcp && isReserved ? `UCP gives the field ${quote(name)} a meaning of its own` : undefined;
}

export function reservesDefinition(definition: Schema, name: string): string | undefined {
  const { file, path } = definition;
  const capabilities = file.store.derive(capabilitiesIn);
  const isInCapability = path.slice(0, -1).some((step) => capabilities.has(String(step)));
  if (capabilities.has(name) && path.length === 2)
    return `UCP finds an extension by the name of its capability, ${quote(name)}`;
  if (SHAPE_NAME.test(name) && (isInCapability || (file.hasName && unlessFaulty(() => isContainer(file.root)))))
    return `UCP finds the shape of an operation by its name, and ${quote(name)} is such a name`;
  const isFixed = (SIDES.includes(name) && capabilities.size > 0) || (name === 'members' && isProtocolFile(definition));
  return isFixed ? `UCP gives the definition ${quote(name)} a meaning of its own` : undefined;
}
