import { LimitError, LIMITS } from '../../base/limits';
import { hollowCopyOf, addItem, markExcerpt, type JsonNode, type Member, type ObjectNode } from '../tree';
import { TOO_DEEP } from './events';
import { become } from './layout';

/** A long text is not copied, but it is checked again wherever it is repeated. */
const CHARACTERS_PER_VALUE = 100;

/** Gives each use of an anchor nodes of its own, since a node has one parent. They keep the anchor's offsets. */
export class Aliases {
  private copied = 0;
  private readonly most: number;

  /** The limit grows with the text, so that many small documents can do no more than one large one. */
  constructor(textLength: number) {
    this.most = Math.min(LIMITS.aliasedValues, LIMITS.aliasedValuesPerCharacter * textLength);
  }

  expand(alias: JsonNode, anchor: JsonNode): void {
    become(alias, { ...this.copy(anchor, depthOf(alias)), start: alias.start, end: alias.end });
  }

  /** The object's own fields win, then those of the earlier source. False if a source is no object. */
  merge(object: ObjectNode, value: JsonNode): boolean {
    const sources = value.kind === 'array' ? value.items : [value];
    for (const source of sources) {
      if (source.kind === 'elided' || (source.kind === 'object' && source.excerpt)) markExcerpt(object);
      if (source.kind !== 'object') continue;
      object.partial ||= source.partial;
      for (const member of source.members.values())
        if (!object.members.has(member.name))
          object.members.set(member.name, this.copyMember(member, object, depthOf(object)));
    }
    return sources.every(({ kind }) => kind === 'object' || kind === 'elided' || kind === 'missing');
  }

  private copy(node: JsonNode, depth: number): JsonNode {
    const characters = (node.kind === 'string' ? node.value.length : 0) + (node.member?.name.length ?? 0);
    this.copied += 1 + Math.floor(characters / CHARACTERS_PER_VALUE);
    if (this.copied > this.most)
      throw new LimitError(`YAML of this size whose aliases stand for over ${this.most} values is not checked`);
    if (node.kind !== 'array' && node.kind !== 'object') return hollowCopyOf(node);
    if (depth >= LIMITS.jsonDepth) throw new LimitError(TOO_DEEP);
    if (node.kind === 'array') {
      const array = hollowCopyOf(node);
      for (const item of node.items) addItem(array, this.copy(item, depth + 1));
      return array;
    }
    const object = hollowCopyOf(node);
    for (const member of node.members.values()) {
      const copy = this.copyMember(member, object, depth);
      object.members.set(copy.name, copy);
      object.written.push(copy);
    }
    return object;
  }

  private copyMember({ name, key, quote, value }: Member, parent: ObjectNode, depth: number): Member {
    const member = { name, key, quote, value: this.copy(value, depth + 1) };
    Object.assign(member.value, { parent, member });
    return member;
  }
}

function depthOf(node: JsonNode): number {
  let depth = 0;
  for (let at = node.parent; at; at = at.parent) depth++;
  return depth;
}
