import { LIMITS } from '../../base/limits';
import type { Span } from '../../text/span';
import { quote } from '../../text/wording';
import { blankResult, type ParsedJson } from '../json/parse';
import { addLazyMember, SMALL_PART } from '../large-file';
import type { Notation } from '../notation';
import { emptyObject, writtenIn, type JsonNode, type Member } from '../tree';
import { valueOf, type JsonValue } from '../value';
import { isUnwritten, layOut } from './layout';
import { parseYaml } from './parse';

/** A line that is not blank, a comment or the start of the document, by its indentation and what follows. */
const CONTENT = /^( *)(?!#|---\s*$|%)(\S.?)/m;
/** A line that belongs to the member above it, though it is no further in. */
const CONTINUES = /^(?:[-:]\s?$|[\]}])/;
/** Text of up to this length is parsed in one go when only its value is kept. */
const SMALL_TEXT = 4096;
const ALIAS = /[\s[,]\*[\w-]+\s*[,\]}\r\n]/;

/** A file of any size. A large one is parsed a member at a time, unless its parts depend on one another through aliases. */
export function parseYamlFile(text: string, offset: number, notation: Notation): ParsedJson {
  const inParts = text.length < LIMITS.wholeTreeCharacters ? undefined : new Parts(text, offset, notation).parse();
  if (inParts?.sound) return inParts;
  const whole = writtenIn(notation, parseYaml(text, offset));
  return whole.limit && inParts && !ALIAS.test(text) ? inParts : whole;
}

/** An API may have thousands of small files. To keep their trees costs more than to parse again the few that are at fault. */
export function valueOfSmall(text: string): JsonValue | undefined {
  if (text.length > SMALL_TEXT) return undefined;
  const { root, errors, empty } = parseYaml(text);
  return errors.length === 0 && !empty ? valueOf(root) : undefined;
}

class Parts {
  private readonly result = blankResult();

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly notation: Notation,
  ) {}

  /** Undefined unless the root is a mapping in block style. */
  parse(): ParsedJson | undefined {
    const parts = this.membersIn({ start: 0, end: this.text.length });
    if (!parts) return undefined;
    const value = this.valueOf(parts);
    const parsed = { ...this.result, value: this.result.sound ? value : undefined, root: this.objectOf(parts, -1) };
    return parsed;
  }

  /** The lines of each member of a block mapping. */
  private membersIn({ start, end }: Span): Span[] | undefined {
    const text = this.text.slice(start, end);
    const first = CONTENT.exec(text);
    const [, margin = '', opening = ''] = first ?? [];
    if (!first || CONTINUES.test(opening) || /^[[{&!]/.test(opening)) return undefined;
    const starts = Array.from(text.matchAll(new RegExp(`^${margin}[^\\s#].?`, 'gm')))
      .filter((line) => line.index >= first.index && !CONTINUES.test(line[0].trimStart()))
      .map(({ index }) => start + index);
    return starts.map((at, i) => ({ start: at, end: starts[i + 1] ?? end }));
  }

  /** A large member that holds a block mapping: its first line, parsed, and the members within. */
  private opened(part: Span, most = SMALL_PART): { head: Member; parts: Span[] } | undefined {
    if (part.end - part.start <= most) return undefined;
    // The value of this much was read in one go, so an alias in it may lead from one member to another.
    if (part.end - part.start <= SMALL_TEXT && this.text.slice(part.start, part.end).includes('*')) return undefined;
    const end = part.start + this.text.slice(part.start, part.start + SMALL_TEXT).search(/[\r\n]|$/);
    const line = this.parsed({ start: part.start, end });
    const head = line.sound ? onlyMember(line.root) : undefined;
    const isBare = head && isUnwritten(head.value) && head.value.start === (head.value.yaml?.indicator ?? 0) + 1;
    const parts = isBare ? this.membersIn({ start: end, end: part.end }) : undefined;
    const first = parts?.[0] && this.firstLineOf(parts[0]);
    return head && parts && first && /:(\s|$)/.test(first) ? { head, parts } : undefined;
  }

  private firstLineOf({ start }: Span): string {
    return /.*/.exec(this.text.slice(start, start + SMALL_TEXT))?.[0] ?? '';
  }

  private parsed({ start, end }: Span): ParsedJson {
    return parseYaml(this.text.slice(start, end), this.offset + start);
  }

  private valueOf(parts: Span[], depth = 0): JsonValue {
    const { result } = this;
    const entries = new Map<string, JsonValue>();
    for (const part of parts) {
      const opened = depth < LIMITS.jsonDepth ? this.opened(part, SMALL_TEXT) : undefined;
      const member = opened?.head ?? this.checked(part);
      if (!member || !result.sound) break;
      const { name, key } = member;
      if (entries.has(name))
        result.duplicates.push({
          ...key,
          message: `${quote(name)} appears twice in this object; only the last counts`,
        });
      entries.set(name, opened ? this.valueOf(opened.parts, depth + 1) : valueOf(member.value));
    }
    return Object.fromEntries(entries);
  }

  private checked(part: Span): Member | undefined {
    const { root, errors, duplicates, limit, sound } = this.parsed(part);
    const member = sound ? onlyMember(root) : undefined;
    for (const duplicate of duplicates) this.result.duplicates.push(duplicate);
    if (member) return member;
    const stray = { start: root.start, end: root.start + 1, message: 'this line is no member of the object around it' };
    Object.assign(this.result, { errors: errors.length > 0 ? errors : [stray], limit, sound: false });
    return undefined;
  }

  private objectOf(parts: Span[], indicator: number): JsonNode {
    const { offset, text, notation } = this;
    const [start, end] = [parts[0]?.start ?? 0, parts.at(-1)?.end ?? 0];
    const column = text.slice(start, end).search(/\S/);
    const object = emptyObject(offset + start + column, offset + start + text.slice(start, end).trimEnd().length);
    Object.assign(layOut(object), { column, indicator, lead: indicator < 0 ? object.start : indicator + 1 });
    object.notation = notation;
    for (const part of parts) {
      const member = this.opened(part)?.head ?? onlyMember(this.parsed(part).root);
      if (member) addLazyMember(object, member.name, member.key, () => this.nodeOf(part));
    }
    return object;
  }

  private nodeOf(part: Span): JsonNode {
    const opened = this.opened(part);
    if (opened) return this.objectOf(opened.parts, opened.head.value.yaml?.indicator ?? -1);
    const { root } = writtenIn(this.notation, this.parsed(part));
    return onlyMember(root)?.value ?? root;
  }
}

function onlyMember(node: JsonNode): Member | undefined {
  return node.kind === 'object' && node.written.length === 1 ? node.written[0] : undefined;
}
