/** A tree on one line: an elision is its shape, what could not be read is `?`, and an excerpt ends with `+`. */
export function outline(node) {
  if (node.kind === 'array') return `[${node.items.map(outline)}]`;
  if (node.kind === 'missing') return '?';
  if (node.kind !== 'object') return node.kind === 'elided' ? node.shape : JSON.stringify(node.value);
  const members = [...node.members].map(([name, { value }]) => `${name}:${outline(value)}`);
  return `{${[...members, ...(node.excerpt ? ['+'] : [])]}}`;
}
