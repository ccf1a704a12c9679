import { anchorOf, keysOf, locate } from '../notation/tree';
import type { Document } from '../text/document';
import { holds } from '../text/span';
import type { Hover } from '../workspace/feature-types';
import type { Workspace } from '../workspace/workspace';
import { describe, describeValue } from './describe';
import { gather, providersAt, understand, withoutEchoes } from './providers';
import { subjectOf } from './subject';

export async function hover(workspace: Workspace, document: Document, offset: number): Promise<Hover | undefined> {
  const providers = withoutEchoes(await providersAt(workspace, document, { start: offset, end: offset }));
  const [own] = await gather(providers, async ({ site, features }) =>
    [(await features.hover?.(site, offset)) ?? []].flat(),
  );
  if (own) return own;
  const described = await gather(providers, async (provider) => {
    const known = await understand(provider);
    const key = known?.payload.member?.key;
    const onPayloadKey = known && key && key.start <= offset && offset <= key.end && key.end <= known.payload.start;
    const found = onPayloadKey ? { node: known.payload, onKey: true } : known && locate(known.payload, offset);
    if (!known || !found) return [];
    const { node, onKey } = found;
    const isContainer = node.kind === 'object' || node.kind === 'array';
    const { start, end } = (onKey && node.member && keysOf(node.member).find((each) => holds(each, offset))) || {
      start: node.start,
      end: isContainer && !anchorOf(node) ? node.start + 1 : node.end,
    };
    if (offset > end) return [];
    const { match } = known;
    const markdown = onKey ? describe(subjectOf(match, node), match.view) : describeValue(match, node);
    return markdown ? [{ hover: { start, end, markdown }, isDeclared: !!subjectOf(match, node).field }] : [];
  });
  return (described.find(({ isDeclared }) => isDeclared) ?? described[0])?.hover;
}
