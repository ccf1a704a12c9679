import fs from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import { records } from '../../../schemas/field-registry.json';
import { MARKS } from '../../../server/src/formats/messages/keyless/recognise';
import { IOTA_PROFILE, orderOf, UAI_PROFILES } from '../../../server/src/formats/messages/keyless/registry';
import { conjunctsOf } from '../../../server/src/schema/all-of';
import { STARTERS, uai, workspace } from './messages';

const schema = (name) => workspace.bundled.named(name).root;
const envelope = schema('uai/envelope');
const partWith = (from, keyword) => conjunctsOf([from]).find((part) => part.get(keyword));

test('the registry and the schemas have the same fields, in the same order, each described', () => {
  const reached = new Set();
  const compare = (record, from) => {
    reached.add(record);
    const owner = partWith(from, 'properties');
    const slotted = Object.keys(owner.get('properties')).filter((name) => `${record}.${name}` !== 'iota.provenance');
    expect(slotted, record).toEqual(orderOf(record).map(({ name }) => name));
    for (const { name, record: inner, whole, list } of orderOf(record)) {
      const property = owner.child('properties', name);
      expect(property.text('description'), `${record}.${name}`).toMatch(/\w.*\.$/);
      const items = property.child('items');
      if (list) compare(list, items);
      else if (inner ?? whole) compare(inner ?? whole, property);
      else expect(partWith(items ?? property, 'properties'), `${record}.${name} has no order`).toBeUndefined();
    }
  };
  compare('uai', envelope);
  compare('iota', schema(`iota/${IOTA_PROFILE}`));
  for (const profile of UAI_PROFILES) compare(profile, schema(`uai/${profile}`).child('properties', 'body'));
  expect([...reached].sort()).toEqual(Object.keys(records).sort());
});

test.each(['uai', 'iota'])('the recogniser of %s agrees with the registry', (family) => {
  const { profileSlot, versionSlot, otherFields } = MARKS[family];
  const names = orderOf(family).map(({ name }) => name);
  expect([names[profileSlot], names[versionSlot], ...names.slice(2)]).toEqual([
    'profile',
    'uai_version',
    ...otherFields,
  ]);
});

test('every list of the profiles is the same six', () => {
  expect(UAI_PROFILES).toHaveLength(6);
  expect(Object.keys(STARTERS)).toEqual(UAI_PROFILES);
  expect(envelope.definition('profile').get('examples')).toEqual(UAI_PROFILES);
  expect(envelope.child('properties', 'profile', 'anyOf', 0).get('enum')).toEqual(UAI_PROFILES);
});

test.each(['profile', 'channel', 'binding', 'level', 'error_code'])('every %s has a meaning', (name) => {
  const set = envelope.definition(name);
  expect(Object.keys(set.get('x-meanings'))).toEqual(set.get('enum') ?? set.get('examples'));
});

test('plain Ajv takes the schemas, and agrees about the starters', () => {
  const ajv = new Ajv({ strict: false, validateFormats: false });
  for (const name of workspace.bundled.names.filter((each) => /^(uai|iota)\//.test(each)))
    ajv.addSchema(JSON.parse(fs.readFileSync(schema(name).file.path, 'utf8')), `file:///${name}.json`);
  for (const profile of UAI_PROFILES) {
    expect(ajv.validate(`file:///uai/${profile}.json`, uai(profile))).toBe(true);
    expect(ajv.validate(`file:///uai/${profile}.json`, uai(profile, { body: {} }))).toBe(false);
  }
});
