import type { Span } from '../text/span';
import type { JsonNode, Member, ObjectNode } from './tree';

// A tree takes tens of times the memory of its text. That of a large file is made only where somebody looks.

/** A part of a large file that is no longer than this is parsed in one go. */
export const SMALL_PART = 512;

class LazyMember implements Member {
  private node: JsonNode | undefined;

  constructor(
    readonly name: string,
    readonly key: Span,
    private readonly parent: ObjectNode,
    private readonly read: () => JsonNode,
  ) {}

  get value(): JsonNode {
    return (this.node ??= Object.assign(this.read(), { parent: this.parent, member: this }));
  }
}

export function addLazyMember(object: ObjectNode, name: string, key: Span, read: () => JsonNode): void {
  const member = new LazyMember(name, key, object, read);
  object.members.set(name, member);
  object.written.push(member);
}
