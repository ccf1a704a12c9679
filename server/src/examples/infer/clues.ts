import { basename } from '../../base/paths';
import { remember } from '../../base/remember';
import { nodeAt, stringAt, type JsonNode, type Step } from '../../notation/tree';
import { unlessFaulty } from '../../schema/load/fault';
import type { Schema } from '../../schema/load/schema';
import { SCHEMA_EXTENSION, type SchemaStore } from '../../schema/load/store';
import type { View } from '../../schema/visibility';
import { conventionsOf } from '../convention';
import { isRpcMessage } from '../json-rpc';
import { OPERATION_OF_METHOD } from '../operations';
import type { Catalogue, Entry, Home } from './catalogue';
import { outlineOf } from './outline';
import type { Surroundings } from './surroundings';
import { agree, isLike } from './versions';
import { directionIn, stemOf, wordsOf } from './words';

/** What each clue counts for, where a declared name in the block counts for 1. */
const WEIGHT = {
  selfNamed: 1000,
  /** The block's `$schema` is not a schema's address, but ends in the name of its file. */
  namesake: 1.9,
  body: 5,
  answersRequest: 3,
  listed: 1,
  call: 2,
  key: 1,
  caption: 1,
  heading: 1,
  outerHeading: 0.5,
  page: 1,
  neighbour: 0.6,
  twin: 1,
  direction: 0.8,
  /** A response is as often named for its resource alone, and a request seldom is. */
  namedFor: { request: 1.2, response: 0.2 },
};

/** Weighs everything that points to a schema, other than how the block fits it. */
export class Clues {
  /** The entries that are pointed to so plainly that they are worth trying even if they share no name with the block. */
  readonly suspects = new Map<Entry, number>();
  /** What the method says that the message's parameters or result are, where no definition has it as a constant. */
  ofMethod: { payload: JsonNode; entries: Entry[]; isStated: boolean } | undefined;
  /** The block's `$schema` names something that the project does not have. */
  readonly namesOtherSchema: boolean;
  private readonly words = new Map<string, number>();
  private readonly callWords: string[];
  private readonly byEntry = new Map<Entry, number>();
  private readonly listed = new Map<JsonNode, string[]>();

  constructor(
    private readonly store: SchemaStore,
    private readonly catalogue: Catalogue,
    root: JsonNode,
    readonly surroundings: Surroundings,
    /** What an API document says that this body is. */
    bodySchemas: Schema[] = [],
  ) {
    const { call, caption, headings, page, direction } = surroundings;
    this.callWords = wordsOf(call?.text ?? '');
    const [heading = '', ...outer] = headings;
    this.hear(this.callWords, WEIGHT.call);
    this.hear(wordsOf(caption), WEIGHT.caption);
    this.hear(wordsOf(heading), WEIGHT.heading);
    this.hear(wordsOf(outer.join(' ')), WEIGHT.outerHeading);
    this.hear(wordsOf(page.replace(/\.\w+$/, '')), WEIGHT.page);
    if (call?.rpcMethod !== undefined && direction === 'response') this.suspectAnswersTo(call.rpcMethod);
    if (call?.rpcMethod !== undefined)
      this.suspectPayloadsOf(call.rpcMethod, nodeAt(root, direction === 'response' ? 'result' : 'params'));
    for (const schema of bodySchemas) this.suspectCopiesOf(schema);
    const address = stringAt(root, '$schema');
    this.namesOtherSchema = address !== undefined && !this.suspectSchemaAt(address);
  }

  /** `payload` is the part of the block that `extract` leads to. */
  forHome({ entry, target }: Home, extract: Step[], payload: JsonNode): number {
    const steps = wordsOf(target.filter((step) => typeof step === 'string').join(' '));
    const inTarget = 0.5 * this.heard(steps);
    if (target.length > 0) return 0.8 * this.forEntry(entry) + inTarget;
    const suspicion = this.suspects.get(entry) ?? 0;
    const isMisplaced = this.ofMethod?.entries.includes(entry)
      ? payload !== this.ofMethod.payload
      : suspicion === WEIGHT.selfNamed && extract.length > 0;
    return (
      this.forEntry(entry) +
      (isMisplaced ? 0 : suspicion) +
      (isNamedByKey(entry, payload) ? WEIGHT.key : 0) +
      (this.listedIn(payload).includes(entry.shape.file.root.text('name') ?? '') ? WEIGHT.listed : 0)
    );
  }

  /** The share of a fit that is left to a schema of another version than the page's. */
  versionFactor({ version }: Entry): number {
    const wanted = this.surroundings.version;
    if (!wanted || version === undefined || version === wanted.version) return 1;
    return wanted.isExact ? 0.7 : 0.95;
  }

  /** A page is never about an older schema than its own version has of that name, nor about any other if its path says so. */
  rulesOut(entry: Entry): boolean {
    const wanted = this.surroundings.version;
    if (!wanted?.isExact || entry.version === undefined || entry.version === wanted.version) return false;
    if (wanted.isInPath && this.catalogue.comesIn(entry, wanted.version)) return true;
    const { versions } = this.catalogue;
    const isOlder = versions.indexOf(entry.version) < versions.indexOf(wanted.version);
    const isNamesake = ({ def, version }: Entry): boolean => def === entry.def && version === wanted.version;
    return (isOlder || wanted.isInPath === true) && this.catalogue.withStem(stemOf(entry.words)).some(isNamesake);
  }

  /** Whether the page is named after another schema file, and not after this one. */
  pointsElsewhere({ name }: Entry): boolean {
    const pageWords = wordsOf(basename(this.surroundings.page).replace(/\.\w+$/, ''));
    const isNamed = (other: string): boolean => wordsOf(basename(other)).some((word) => pageWords.includes(word));
    return !isNamed(name) && this.store.names.some(isNamed);
  }

  /** Whether the caption names a file, as `package.json` is one, that this schema is not named after. */
  captionNamesOtherFile({ name, words }: Entry): boolean {
    const named = Array.from(this.surroundings.caption.matchAll(/([\w-]+)\.(?:jsonc?|ya?ml)\b/g), ([, file = '']) =>
      wordsOf(file),
    );
    const own = [...words, ...wordsOf(name)];
    return named.length > 0 && !named.flat().some((word) => own.includes(word));
  }

  /** Whether the page's path gives a version that this schema may not be of. */
  mayBeOfOtherVersion({ version, shape }: Entry): boolean {
    const { edition } = this.surroundings;
    if (!edition || shape.file.path.split('/').some((step) => agree(step, edition.version))) return false;
    return version === undefined
      ? edition.isSuperseded
      : !this.surroundings.version?.isInPath && isLike(version, edition.version);
  }

  /** A block that says which schema it follows, by `$schema` or by its method, is read by it, however it fits. */
  isNamedByBlock(entry: Entry, payload: JsonNode): boolean {
    const { ofMethod } = this;
    if (ofMethod?.isStated && ofMethod.payload === payload && ofMethod.entries.includes(entry)) return true;
    const fixing = isRpcMessage(payload) ? this.catalogue.fixing('method', stringAt(payload, 'method')) : [];
    if (entry.outline.forms.length === 1 && fixing.includes(entry.outline)) return true;
    return this.suspects.get(entry) === WEIGHT.selfNamed;
  }

  forView({ op, direction }: View): number {
    const { call, direction: stated } = this.surroundings;
    const words = wordsOf(op);
    const named = words.every((word) => this.callWords.includes(word)) ? 1 : 0.3 * Math.min(1, this.heard(words));
    const byMethod = op === OPERATION_OF_METHOD[call?.httpMethod ?? ''] ? 0.5 : 0;
    const agreement = stated === undefined || stated === direction ? 0 : -WEIGHT.direction;
    const ofOperation = Math.max(named, byMethod);
    // A response is the default, and seldom differs by operation.
    return agreement + (direction === 'request' ? 0.5 * ofOperation - 0.15 : 0.02 * ofOperation);
  }

  /** The operations that the request names. */
  get operations(): string[] {
    return [...this.callWords, OPERATION_OF_METHOD[this.surroundings.call?.httpMethod ?? ''] ?? []].flat();
  }

  private forEntry(entry: Entry): number {
    return remember(this.byEntry, entry, () => {
      const { direction, neighbours, version } = this.surroundings;
      const own = directionIn(entry.words);
      const words = stemOf(entry.words).split(' ');
      const inFile = entry.def === undefined ? words : wordsOf(basename(entry.name));
      const near = neighbours.filter(({ schema }) => schema === entry.name);
      const nearness = near.reduce((sum, { def, weight }) => sum + weight * (def === entry.def ? 1 : 0.5), 0);
      const isWanted = version?.isExact && entry.version === version.version;
      const recency =
        entry.version === undefined
          ? 1
          : (this.catalogue.versions.indexOf(entry.version) + 1) / this.catalogue.versions.length;
      return (
        0.45 * this.heard(words) +
        0.3 * this.heard(inFile) +
        (near.length > 0 ? WEIGHT.neighbour + 0.5 * Math.min(1.5, nearness) : 0) +
        (near.some(({ def, isAlike }) => isAlike && def === entry.def) ? WEIGHT.twin : 0) +
        (own && direction ? (own === direction ? WEIGHT.namedFor[own] : -WEIGHT.direction) : 0) +
        (isWanted ? 1 : 0) +
        0.05 * recency
      );
    });
  }

  private hear(words: string[], weight: number): void {
    for (const word of new Set(words))
      this.words.set(word, Math.min(WEIGHT.call, (this.words.get(word) ?? 0) + weight));
  }

  /** How loudly the surroundings say a name. */
  private heard(words: string[]): number {
    return words.reduce((sum, word) => sum + (this.words.get(word) ?? 0), 0) / Math.max(1, words.length);
  }

  private listedIn(payload: JsonNode): string[] {
    return remember(this.listed, payload, () =>
      conventionsOf(this.store).flatMap(({ extensions }) => extensions?.listedIn(payload) ?? []),
    );
  }

  /** The definition that fixes a method is that method's request, and its answer is named after it. */
  private suspectAnswersTo(method: string): void {
    const requests = this.catalogue
      .fixing('method', method)
      .flatMap((outline) => (outline.forms.length === 1 ? this.catalogue.entriesAt(outline) : []));
    for (const request of requests) {
      for (const entry of this.catalogue.withStem(stemOf(request.words)))
        if (directionIn(entry.words) === 'response') this.suspects.set(entry, WEIGHT.answersRequest);
    }
  }

  private suspectPayloadsOf(method: string, payload: JsonNode | undefined): void {
    if (payload?.kind !== 'object' || this.catalogue.fixing('method', method).length > 0) return;
    const marked = this.catalogue.markedFor(method);
    const entries = (marked.length > 0 ? marked : this.catalogue.namedFor(method)).filter(
      ({ words, outline }) =>
        (directionIn(words) === 'response') === (payload.member?.name === 'result') &&
        !outline.forms.some((form) => form.field('jsonrpc')),
    );
    for (const entry of entries) this.suspects.set(entry, WEIGHT.body);
    this.ofMethod = { payload, entries, isStated: marked.length > 0 };
  }

  /** Specifications often keep one definition both in an API document and in a schema file. */
  private suspectCopiesOf(schema: Schema): void {
    const name = String(schema.path.at(-1));
    const namesakes = this.catalogue.withStem(stemOf(wordsOf(name))).filter(({ def }) => def === name);
    for (const entry of [...namesakes, ...this.catalogue.entriesAt(outlineOf(schema))])
      this.suspects.set(entry, WEIGHT.body);
  }

  /** Says whether the project has, or may have, the schema at an address. */
  private suspectSchemaAt(address: string): boolean {
    const [file = '', fragment = ''] = address.split('#');
    const root: Schema | undefined = unlessFaulty(() => this.store.atAddress(file));
    const def = fragment.split('/').at(-1) || undefined;
    const stem = (path: string): string => basename(path).replace(/(?<=.)(\.schema)?(\.(json|ya?ml))?$/i, '');
    const path = `/${file.replace(SCHEMA_EXTENSION, '')}`;
    const own = this.catalogue.entries.filter(
      (entry) => entry.def === def && (root ? entry.shape.file === root.file : stem(entry.name) === stem(file)),
    );
    // Half the world's schemas are called schema.json.
    const isSure = ({ name }: Entry): boolean => !!root || (name !== 'schema' && path.endsWith(`/${name}`));
    for (const entry of own) this.suspects.set(entry, isSure(entry) ? WEIGHT.selfNamed : WEIGHT.namesake);
    return own.length > 0;
  }
}

/** As a `cart` is by `"cart": { ... }`. */
export function isNamedByKey({ words }: Entry, { member }: JsonNode): boolean {
  const key = wordsOf(member?.name ?? '');
  return key.length > 0 && key.every((word) => words.includes(word));
}
