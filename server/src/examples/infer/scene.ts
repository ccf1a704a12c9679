import { remember } from '../../base/remember';
import { childrenOf, isHidden, type JsonNode } from '../../notation/tree';
import type { Fence } from '../../page/page';
import type { JsonSite } from '../../workspace/format';
import type { Catalogue } from './catalogue';
import type { CopyChoice } from './copies';
import type { Plumbing, Pointer } from './evidence/row';
import { ownSchemaPointers } from './evidence/own-schema';
import { keyOf } from './fit';
import type { Habits } from './habits';
import { surroundingsOf, type Surroundings } from './surroundings';
import { wordsOf } from './words';

type Voice = 'heading' | 'caption' | 'outer' | 'page' | 'call' | 'any';

export const NO_HABITS: Habits = { page: [], adjacent: [], folder: [] };

const scenes = new WeakMap<JsonSite, Scene>();

/** One value of a block, with all that is known of it before any schema is tried. */
export class Scene {
  readonly root: JsonNode;
  readonly around: Surroundings;
  readonly copies: CopyChoice;
  readonly plumbing: Plumbing;
  readonly pointers: Pointer[];
  /** What the blocks around it show. It is empty while those are themselves being read. */
  habits = NO_HABITS;
  private voices: Record<Voice, Set<string>> | undefined;
  private names: string[] | undefined;

  private signed: string | undefined;

  /** With no habits. A value is read both for its neighbours' sake and for its own. */
  static of(value: JsonSite, fence: Fence, catalogue: Catalogue): Scene {
    return remember(scenes, value, () => new Scene(value, fence, catalogue));
  }

  private constructor(
    readonly value: JsonSite,
    fence: Fence,
    readonly catalogue: Catalogue,
  ) {
    const { protocols, copies } = catalogue;
    this.root = value.root;
    this.around = surroundingsOf(value, fence, catalogue);
    this.copies = copies.choiceFor(this.around.leaning);
    this.plumbing = new Map(protocols.flatMap(({ plumbingOf }) => [...(plumbingOf?.(this.root) ?? [])]));
    this.pointers = [...ownSchemaPointers(this), ...protocols.flatMap(({ pointersIn }) => pointersIn(this))];
  }

  among(habits: Habits): Scene {
    return Object.assign(Object.create(Scene.prototype) as Scene, this, { habits });
  }

  /** An empty body fits everything, so only what is around it can choose. */
  get isBlank(): boolean {
    return isHidden(this.root) || (this.root.kind === 'object' && this.root.members.size === 0);
  }

  /** Its keys at any depth, each once. */
  get keys(): string[] {
    return (this.names ??= [...this.keysIn(this.root)]);
  }

  keysIn(node: JsonNode, found = new Set<string>()): Set<string> {
    for (const child of childrenOf(node)) {
      if (child.member && !this.plumbing.has(child)) found.add(child.member.name);
      this.keysIn(child, found);
    }
    return found;
  }

  said(voice: Voice): ReadonlySet<string> {
    if (this.voices) return this.voices[voice];
    const { headings, caption, page, call } = this.around;
    const texts = [
      headings[0] ?? '',
      caption,
      headings.slice(1).join(' '),
      page.replace(/\.\w+$/, ''),
      call?.text ?? '',
    ];
    const setAt = (i: number): Set<string> => new Set(wordsOf(texts[i] ?? texts.join(' ')));
    this.voices = {
      heading: setAt(0),
      caption: setAt(1),
      outer: setAt(2),
      page: setAt(3),
      call: setAt(4),
      any: setAt(5),
    };
    return this.voices[voice];
  }

  /** All that a choice rests on, but for its habits. Typing within a value seldom changes it. */
  get signature(): string {
    if (this.signed !== undefined) return this.signed;
    const { around, pointers, value } = this;
    // Under a version that has no schemas, whether the block passes is evidence.
    const shape =
      around.edition && !this.copies.has(around.edition.version)
        ? value.document.slice(value.span)
        : this.shapeOf(this.root);
    const pointed = pointers.map(({ entry, by, extract }) => `${entry.id} ${by} ${extract.length}`);
    return (this.signed = `${JSON.stringify(around)} ${pointed.join()} ${value.parsed.bare} ${shape}`);
  }

  private shapeOf(node: JsonNode): string {
    if (node.kind === 'array') return `[${node.items.map((item) => this.shapeOf(item)).join()}]`;
    if (node.kind === 'null' || isHidden(node)) return node.kind;
    if (node.kind !== 'object') return this.catalogue.restricts(keyOf(node)) ? JSON.stringify(node.value) : '_';
    const members = Array.from(node.members, ([name, { value }]) => `${JSON.stringify(name)}:${this.shapeOf(value)}`);
    return `{${members.join()}${node.partial ? '...' : ''}}`;
  }
}
