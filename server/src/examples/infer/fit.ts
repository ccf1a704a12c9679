import { remember } from '../../base/remember';
import type { ArrayNode, JsonNode, ObjectNode, ScalarNode } from '../../notation/tree';
import { nearMiss } from '../../text/near-miss';
import { isRpcMessage, RPC_MEMBERS } from '../json-rpc';
import type { Catalogue } from './catalogue';
import { tryPattern, type Form, type Outline } from './outline';

/** What each sign counts for. A declared name is the unit. */
const WEIGHT = {
  required: 0.06,
  misspelt: 0.9,
  inMap: 0.15,
  /** Every JSON-RPC message has these, so they tell nothing apart. */
  rpcMember: 0.15,
  stray: -0.5,
  strayInOpen: -0.1,
  constant: 1.5,
  otherConstant: -1,
  choice: 0.6,
  hint: 0.3,
  otherKind: -0.15,
  absent: -0.02,
};
/** Any JSON in the world may have these names and constants, so sharing them proves little. */
const COMMONPLACE = new Set(
  `id name type title description version url uri path code message value data format schema properties items required
  default object array string number integer boolean`.split(/\s+/),
);
const SUMMED = ['score', 'known', 'misspelt', 'telling', 'strays', 'constants', 'clashes'] as const;
const MOST_ITEMS = 12;
const MOST_MEMBERS = 300;

/** How much a value looks like what an outline describes. It says nothing of whether the value is valid. */
export interface Fit {
  /** The alternative that it looks most like. */
  form: Form;
  score: number;
  /** Names that are declared, or nearly, at any depth. */
  known: number;
  /** Of those, the ones that are only nearly declared. */
  misspelt: number;
  /** The names and constants that are not commonplace. */
  telling: number;
  /** Names that are not declared, in objects that declare others. */
  strays: number;
  /** Values that are the constant, or one of the few values, that the schema asks for. */
  constants: number;
  /** Values that plainly belong to something else: another constant, or a container for a scalar. */
  clashes: number;
  /** Objects and arrays of which the schema says nothing. */
  unread: JsonNode[];
  /** The same counts for the outermost objects alone. */
  top: { known: number; strays: number; clashes: number };
}

/** Measures the nodes of one block, each against each outline once. */
export class Fitter {
  private readonly fits = new Map<JsonNode, Map<Outline, Fit>>();

  constructor(private readonly catalogue: Catalogue) {}

  fitOf(node: JsonNode, outline: Outline): Fit {
    const measure = (): Fit =>
      outline.forms.map((form) => this.inForm(node, form)).reduce((best, fit) => (fit.score > best.score ? fit : best));
    if (node.kind !== 'object' && node.kind !== 'array') return measure();
    return remember(
      remember(this.fits, node, () => new Map<Outline, Fit>()),
      outline,
      measure,
    );
  }

  private inForm(node: JsonNode, form: Form): Fit {
    const fit: Fit = {
      form,
      score: 0,
      known: 0,
      misspelt: 0,
      telling: 0,
      strays: 0,
      constants: 0,
      clashes: 0,
      unread: [],
      top: { known: 0, strays: 0, clashes: 0 },
    };
    if (node.kind === 'elided' || node.kind === 'missing' || node.kind === 'null') return fit;
    if (form.types?.some((type) => familyOf(type) === familyOf(node.kind)) === false)
      return { ...fit, score: WEIGHT.otherKind, clashes: 0.5 };
    if (node.kind === 'object' && !form.hasFields && !form.isMap) fit.unread.push(node);
    else if (node.kind === 'object') this.addMembers(fit, node, form);
    else if (node.kind === 'array') this.addItems(fit, node, form);
    else addScalar(fit, node, form);
    return fit;
  }

  private addMembers(fit: Fit, object: ObjectNode, form: Form): void {
    const isRpc = isRpcMessage(object);
    let [seen, shownRequired] = [0, 0];
    for (const { name: written, value } of object.members.values()) {
      if (++seen > MOST_MEMBERS) break;
      const name = form.field(written) ? written : this.meantIn(form, object, written);
      const outline = name === undefined ? undefined : form.field(name);
      const other = outline ? undefined : form.other(written);
      const isPlumbing = isRpc && RPC_MEMBERS.has(name ?? written);
      if (name !== undefined && outline) {
        const inner = name === 'jsonrpc' ? undefined : this.fitOf(value, outline);
        if (inner) add(fit, inner);
        // However well one alternative knows a payload, another that takes anything would let it pass.
        if (isPlumbing && outline.forms.length > 1 && outline.forms.some(takesAnyObject)) fit.unread.push(value);
        if (inner && inner.known === 0) fit.top.clashes += inner.clashes;
        fit.score += isPlumbing ? WEIGHT.rpcMember : name === written ? 1 : WEIGHT.misspelt;
        if (name !== written) fit.misspelt++;
        if (form.required.has(name)) shownRequired++;
        if (isPlumbing) continue;
        if (!COMMONPLACE.has(name)) fit.telling++;
        fit.known++;
        fit.top.known++;
      } else if (other) {
        addWithTop(fit, this.fitOf(value, other));
        fit.score += WEIGHT.inMap;
      } else if (isPlumbing || this.catalogue.reserved.includes(written)) fit.unread.push(value);
      else {
        fit.unread.push(value);
        fit.score += form.isOpen ? WEIGHT.strayInOpen : WEIGHT.stray;
        fit.strays++;
        fit.top.strays++;
      }
    }
    if (fit.known === 0 && !isRpc) fit.unread.push(object);
    fit.score += shownRequired * WEIGHT.required;
    if (!object.partial) fit.score += (form.required.size - shownRequired) * WEIGHT.absent;
  }

  private meantIn(form: Form, object: ObjectNode, written: string): string | undefined {
    return this.catalogue.nearMissesOf(written).find((name) => form.field(name) && !object.members.has(name));
  }

  private addItems(fit: Fit, { items }: ArrayNode, { item: outline }: Form): void {
    if (!outline) return;
    const fits = items.slice(0, MOST_ITEMS).map((item) => this.fitOf(item, outline));
    for (const inner of fits) addWithTop(fit, inner);
    // A second item that is like the first says little more.
    if (fits.length > 1) fit.score *= (1 + 0.3 * Math.log2(fits.length)) / fits.length;
  }
}

function addScalar(fit: Fit, { value }: ScalarNode, { choices, hints, patterned }: Form): void {
  if (choices) {
    const isChosen = choices.includes(value);
    const isNear =
      !isChosen &&
      typeof value === 'string' &&
      nearMiss(
        value,
        choices.filter((each) => typeof each === 'string'),
      );
    const weight = choices.length === 1 ? WEIGHT.constant : WEIGHT.choice;
    if (isChosen || isNear)
      Object.assign(fit, {
        score: isChosen ? weight : WEIGHT.misspelt * weight,
        constants: choices.length === 1 ? 1 : 0.5,
      });
    else if (choices.length === 1) Object.assign(fit, { score: WEIGHT.otherConstant, clashes: 1 });
    if (isChosen && typeof value === 'string' && !COMMONPLACE.has(value)) fit.telling++;
  } else if (hints.includes(value)) fit.score = WEIGHT.hint;
  else if (patterned && typeof value === 'string') {
    const { pattern = '' } = patterned.keywords;
    const matches = (text: string): boolean | undefined => tryPattern(patterned, pattern, text);
    if (matches(value) && !matches('')) fit.score = WEIGHT.hint;
  }
}

function takesAnyObject({ hasFields, isMap, types, choices }: Form): boolean {
  return !hasFields && !isMap && !choices && types?.includes('object') !== false;
}

function familyOf(type: string): string {
  return type === 'object' || type === 'array' ? type : 'scalar';
}

function add(fit: Fit, inner: Fit): void {
  for (const count of SUMMED) fit[count] += inner[count];
  if (inner.unread.length > 0) fit.unread.push(...inner.unread);
}

/** An array or a map has no names of its own, so its contents stand for it. */
function addWithTop(fit: Fit, inner: Fit): void {
  add(fit, inner);
  fit.top.known += inner.top.known;
  fit.top.strays += inner.top.strays;
  fit.top.clashes += inner.known === 0 ? Math.ceil(inner.clashes) : inner.top.clashes;
}
