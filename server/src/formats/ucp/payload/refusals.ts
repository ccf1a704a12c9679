import type { Finding } from '../../../base/finding';
import { shapesIn } from '../../../examples/shape';
import { childrenOf, headOf, nodeAt, type JsonNode, type Member } from '../../../notation/tree';
import type { Schema } from '../../../schema/load/schema';
import { viewKey, type View } from '../../../schema/visibility';
import type { Span } from '../../../text/span';
import { quote } from '../../../text/wording';

const code = 'payload/refused';

export function noCapabilities(root: JsonNode): Finding {
  const node = nodeAt(root, 'ucp', 'capabilities') ?? nodeAt(root, 'ucp') ?? root;
  const message = 'this payload lists no capability, so no schema checks it, and ucp-schema refuses it';
  return { ...headOf(node), code, message };
}

/** A capability's `schema` must come from the domain that its name begins with, read backwards. */
export function foreignHosts({ name, value }: Member): Finding[] {
  return (value.kind === 'array' ? childrenOf(value) : [value]).flatMap((entry) => {
    const address = nodeAt(entry, 'schema');
    if (address?.kind !== 'string' || !/^https?:/i.test(address.value) || !URL.canParse(address.value)) return [];
    const host = new URL(address.value).hostname.replace(/\.$/, '');
    const labels = host.split('.').reverse();
    if (labels.length > 1 && `${name}.`.startsWith(`${labels.join('.')}.`)) return [];
    const owner = name.split('.').slice(0, 2).reverse().join('.');
    const message = `the schema of ${name} must come from the domain in its name, such as ${owner}; ucp-schema refuses ${quote(host)}`;
    return [{ ...headOf(address), code, message }];
  });
}

/** `addition` is an extension's entry for a container, which must hold shapes as the container does. */
export function shapelessAddition(name: string, key: Span, addition: Schema, view: View): Finding[] {
  if (shapesIn(addition).length > 0) return [];
  const message = `${name} extends a container without a shape for each operation, such as $defs/${viewKey(view)}, so it is not applied, and ucp-schema refuses the payload`;
  return [{ ...key, code, message, related: addition.cite('the shapes belong in this entry') }];
}
