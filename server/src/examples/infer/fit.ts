import { remember } from '../../base/remember';
import { isHidden, type ArrayNode, type JsonNode, type ObjectNode, type ScalarNode } from '../../notation/tree';
import { nearMiss } from '../../text/near-miss';
import type { Catalogue } from './catalogue';
import type { Plumbing } from './evidence/row';
import { differsOnlyInVersion } from './marks';
import { tryPattern, type Form, type Outline } from './outline';

/** What a key, or its value, can be to a schema. The numbers only pick among alternatives: for or against, and how plainly. */
const SIGNS = {
  declared: 2,
  misspelt: 1,
  /** One letter away from a declared name, as a short one is from many. */
  near: 0,
  /** One of the keys of a map. */
  mapped: 0,
  /** Not declared, in an object that says that it takes more. */
  extra: 0,
  stray: -1,
  /** The one value allowed. */
  constant: 3,
  /** That value misspelt, or with another version in it, which is a mistake and no sign of another schema. */
  nearConstant: 2,
  /** One of the few allowed. */
  choice: 1,
  /** One that the schema gives as an example, or that matches its pattern. */
  familiar: 1,
  otherConstant: -4,
  unfamiliar: -1,
  /** An object, an array or a scalar, where another of these belongs. */
  otherKind: -2,
  /** Declared with a choice of shapes, of which one takes any object. */
  loose: 0,
};
const SHORT_NAME = 4;
const MOST_ITEMS = 12;
const MOST_MEMBERS = 300;

export type Sign = keyof typeof SIGNS;

export interface Mark {
  sign: Sign;
  /** The key that it is about. */
  name: string;
  /** It lies under a declared key. The contents of an array or a map stand for it, and so do not. */
  isNested: boolean;
}

/** How a value looks beside an outline. It says nothing of whether the value is valid. */
export interface Fit {
  /** The alternative that it looks most like. */
  form: Form;
  /** The signs for it, less those against. */
  balance: number;
  marks: Omit<Mark, 'isNested'>[];
  /** It is an object or an array, and is meant to be. */
  holdsMore: boolean;
  /** Of its members and items. */
  inner: { node: JsonNode; fit: Fit; isNested: boolean }[];
}

/** Measures the nodes of one block, each against each outline once. */
export class Fitter {
  private readonly fits = new Map<JsonNode, Map<Outline, Fit>>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly plumbing: Plumbing,
  ) {}

  fitOf(node: JsonNode, outline: Outline): Fit {
    const measure = (): Fit =>
      outline.forms.map((form) => this.inForm(node, form)).reduce((best, fit) => (isBetter(fit, best) ? fit : best));
    if (node.kind !== 'object' && node.kind !== 'array') return measure();
    return remember(
      remember(this.fits, node, () => new Map<Outline, Fit>()),
      outline,
      measure,
    );
  }

  private inForm(node: JsonNode, form: Form): Fit {
    const fit: Fit = { form, balance: 0, marks: [], holdsMore: false, inner: [] };
    if (isHidden(node) || node.kind === 'null') return fit;
    if (form.types?.some((type) => familyOf(type) === familyOf(node.kind)) === false)
      mark(fit, 'otherKind', keyOf(node));
    else if (node.kind === 'object') this.addMembers(fit, node, form);
    else if (node.kind === 'array') this.addItems(fit, node, form);
    else {
      const sign = this.signOf(node, form);
      if (sign) mark(fit, sign, keyOf(node));
    }
    return fit;
  }

  private addMembers(fit: Fit, object: ObjectNode, form: Form): void {
    if (!form.hasFields && !form.isMap) return;
    fit.holdsMore = true;
    let seen = 0;
    for (const { name, value } of object.members.values()) {
      if (++seen > MOST_MEMBERS) break;
      const meant = form.field(name) ? name : this.meantIn(form, object, name);
      const field = meant === undefined ? undefined : form.field(meant);
      const outline = field ?? form.other(name);
      if (field && value.kind === 'object' && isLoose(field)) mark(fit, 'loose', name);
      if (this.plumbing.has(value)) {
        if (field && this.plumbing.get(value)) this.add(fit, value, field, false);
        continue;
      }
      if (outline) this.add(fit, value, outline, field !== undefined);
      if (meant !== undefined) mark(fit, spellingOf(name, meant), name);
      else if (outline) mark(fit, 'mapped', name);
      else if (!this.catalogue.reserved.includes(name)) mark(fit, form.isOpen ? 'extra' : 'stray', name);
    }
  }

  private add(fit: Fit, node: JsonNode, outline: Outline, isNested: boolean): void {
    const inner = this.fitOf(node, outline);
    fit.inner.push({ node, fit: inner, isNested });
    fit.balance += inner.balance;
  }

  private meantIn(form: Form, object: ObjectNode, written: string): string | undefined {
    return this.catalogue.nearMissesOf(written).find((name) => form.field(name) && !object.members.has(name));
  }

  private addItems(fit: Fit, { items }: ArrayNode, { item: outline }: Form): void {
    if (!outline || items.length === 0) return;
    for (const item of items.slice(0, MOST_ITEMS)) this.add(fit, item, outline, false);
    fit.holdsMore = true;
    fit.balance /= fit.inner.length;
  }

  private signOf(node: ScalarNode, { choices, hints, patterned }: Form): Sign | undefined {
    const { value } = node;
    if (!this.catalogue.restricts(keyOf(node))) return undefined;
    if (choices) {
      const isChosen = choices.includes(value) || (typeof value === 'string' && isNearly(value, choices));
      if (choices.length > 1) return isChosen ? 'choice' : 'unfamiliar';
      const isStale =
        typeof value === 'string' && typeof choices[0] === 'string' && differsOnlyInVersion(value, choices[0]);
      return choices[0] === value ? 'constant' : isChosen || isStale ? 'nearConstant' : 'otherConstant';
    }
    if (hints.includes(value)) return 'familiar';
    if (!patterned || typeof value !== 'string') return undefined;
    const matches = (text: string): boolean => tryPattern(patterned, patterned.keywords.pattern ?? '', text);
    return matches('') ? undefined : matches(value) ? 'familiar' : 'unfamiliar';
  }
}

/** All of a fit's marks, each once, so that the second item of a list adds only what is new in it. */
export function marksIn(fit: Fit): Mark[] {
  const found = new Map<string, Mark>();
  const visit = ({ marks, inner }: Fit, isNested: boolean): void => {
    for (const { sign, name } of marks) found.set(`${sign} ${isNested} ${name}`, { sign, name, isNested });
    // A mark on a member's own value is as near the top as its key.
    for (const each of inner) visit(each.fit, isNested || (each.isNested && each.fit.holdsMore));
  };
  visit(fit, false);
  return [...found.values()];
}

/** However well one alternative knows an object, another that takes anything would let it pass. */
export function isLoose({ forms }: Outline): boolean {
  const takesAnyObject = ({ hasFields, isMap, types, choices }: Form): boolean =>
    !hasFields && !isMap && !choices && types?.includes('object') !== false;
  return forms.some(takesAnyObject) && forms.some(({ hasFields }) => hasFields);
}

/** The key that a value stands under, itself or as an item. */
export function keyOf({ member, parent }: JsonNode): string {
  return member?.name ?? (parent ? keyOf(parent) : '');
}

function mark(fit: Fit, sign: Sign, name: string): void {
  fit.marks.push({ sign, name });
  fit.balance += SIGNS[sign];
}

function spellingOf(written: string, meant: string): Sign {
  if (written === meant) return 'declared';
  return written.length > SHORT_NAME || written.toLowerCase() === meant.toLowerCase() ? 'misspelt' : 'near';
}

function isBetter(fit: Fit, other: Fit): boolean {
  return (fit.balance - other.balance || other.form.required.size - fit.form.required.size) > 0;
}

function isNearly(value: string, choices: unknown[]): boolean {
  const texts = choices.filter((each) => typeof each === 'string');
  return nearMiss(value, texts) !== undefined;
}

function familyOf(type: string): string {
  return type === 'object' || type === 'array' ? type : 'scalar';
}
