import { records } from '../../../../../schemas/field-registry.json';
import type { Family } from './recognise';

/** A field in its keyless place. Most hold a value that stays as it is; the others name a record of the registry. */
export interface Field {
  name: string;
  record?: string;
  list?: string;
  /** A record that goes keyless only when all its fields are there and are text. */
  whole?: string;
  /** A record whose order is not published. */
  unordered?: boolean;
}

const ORDERS = new Map<string, Field[]>(
  Object.entries<(string | Field)[]>(records).map(([name, fields]) => [
    name,
    fields.map((field) => (typeof field === 'string' ? { name: field } : field)),
  ]),
);

export const UAI_PROFILES = [...ORDERS.keys()].filter((name) => name.startsWith('uai.'));
export const IOTA_PROFILE = 'jai.iota-1.message.v1';

export function orderOf(record: string): Field[] {
  const fields = ORDERS.get(record);
  if (!fields) throw new Error(`the field registry has no record "${record}"`);
  return fields;
}

export function rootOrderOf(family: Family, profile = ''): Field[] {
  const body = UAI_PROFILES.includes(profile) ? { record: profile } : { unordered: true };
  return orderOf(family).map((field) => (field.name === 'body' ? { ...field, ...body } : field));
}

/** These exist, but their bodies are not published. */
export function isAgentProfile(profile: string): boolean {
  return /^uai\.agent\.\S+\.v1$/.test(profile);
}

export function isKnownProfile(profile: string): boolean {
  return UAI_PROFILES.includes(profile) || profile === IOTA_PROFILE || isAgentProfile(profile);
}
