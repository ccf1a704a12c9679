import { describe, expect, test } from 'vitest';
import { completionsAt, hoverAt } from '../support/checks';
import { findingsOf } from '../support/findings';
import { block } from '../support/lending-library';

const text = { type: 'string' };
const refining = (base, properties, more = {}) => ({ allOf: [{ $ref: base }, { properties, ...more }] });
const SCHEMAS = {
  'berth.json': { properties: { vessel: { $ref: 'vessel.json' } } },
  'vessel.json': { properties: { rig: text, hull: { properties: { length: { type: 'number' } } } } },
  'sloop.json': {
    title: 'Sloop',
    ...refining(
      'vessel.json',
      { rig: { const: 'sloop' }, sails: { type: 'integer', description: 'How many.' }, keel: text },
      { required: ['sails'] },
    ),
  },
};
const harbour = (schemas = {}, config = {}) => ({
  files: {
    '/specimen.json': config,
    ...Object.fromEntries(Object.entries({ ...SCHEMAS, ...schemas }).map(([name, each]) => [`/schemas/${name}`, each])),
  },
});
const onVessel = async (vessel, schemas?, config?) => {
  const { status, findings } = await findingsOf(block('schema=berth', { vessel }), harbour(schemas, config));
  expect(status).toBe('passed');
  return findings;
};

describe('a subtype', () => {
  test('brings its fields and its demands where its constant stands, and nowhere else', async () => {
    expect(await onVessel({ rig: 'sloop', sails: 2 })).toEqual([]);
    expect(await onVessel({ rig: 'sloop', sails: 'two' })).toEqual([
      'example/subtype «"two"»: "sails" must be an integer, not a string (Sloop)',
    ]);
    expect(await onVessel({ rig: 'sloop' })).toEqual([
      'example/subtype «"vessel"»: "vessel" lacks the required field "sails" (Sloop)',
    ]);
    expect(await onVessel({ rig: 'motor', sails: 2 })).toEqual([
      'example/unknown-field «"sails"»: "sails" is not a field of "vessel"',
    ]);
  });

  test('does not repeat an error in its base', async () => {
    const vessel = { rig: 'sloop', sails: 1, hull: { length: 'long' } };
    expect((await findingsOf(block('schema=berth', { vessel }), harbour())).findings).toHaveLength(1);
  });

  test('keeps its fields known and demands nothing when the constant is elided', async () => {
    expect(await onVessel({ rig: '...', keel: 'fin' })).toEqual([]);
  });

  test('may have subtypes of its own', async () => {
    const racer = refining('sloop.json', { keel: { enum: ['canting'] }, crew: { type: 'integer' } });
    expect(await onVessel({ rig: 'sloop', sails: 3, keel: 'canting', crew: 'six' }, { 'racer.json': racer })).toEqual([
      'example/subtype «"six"»: "crew" must be an integer, not a string (racer.json)',
    ]);
  });

  test('that shares its constant with another is one alternative', async () => {
    const schemas = {
      'hired.json': refining('vessel.json', { rig: { const: 'sloop' }, fee: text }, { required: ['fee'] }),
    };
    expect(await onVessel({ rig: 'sloop', fee: '20' }, schemas)).toEqual([]);
    expect(await onVessel({ rig: 'sloop', sails: 1 }, schemas)).toEqual([]);
    expect(await onVessel({ rig: 'sloop' }, schemas)).toHaveLength(1);
  });

  test('gives way to a kind without a constant whose fields alone are shown', async () => {
    const schemas = { 'wreck.json': refining('vessel.json', { depth: text }) };
    expect(await onVessel({ rig: 'sloop', depth: '9 m' }, schemas)).toEqual([]);
    expect(await onVessel({ rig: 'sloop', depth: '9 m', keel: 'fin' }, schemas)).toHaveLength(2);
  });

  test('is not made by a constant on a field that the base lacks', async () => {
    const schemas = { 'listing.json': refining('vessel.json', { sale: { const: true } }, { required: ['price'] }) };
    expect(await onVessel({ sale: true }, schemas)).toEqual([expect.stringMatching(/^example\/unknown-field/)]);
  });

  test('that is deprecated is reported on its constant', async () => {
    const schemas = { 'sloop.json': { ...SCHEMAS['sloop.json'], deprecated: true } };
    expect(await onVessel({ rig: 'sloop', sails: 1 }, schemas)).toEqual([
      'example/deprecated «"sloop"»: "sloop" picks Sloop, which is deprecated',
    ]);
  });

  test('that is faulty is a warning', async () => {
    const schemas = {
      'sloop.json': refining('vessel.json', { rig: { const: 'sloop' }, sails: { $ref: 'gone.json' } }),
    };
    expect(await onVessel({ rig: 'sloop', sails: 1 }, schemas)).toContainEqual(
      expect.stringMatching(/^example\/subtype .*gone\.json/),
    );
  });

  test('is known to hover and completion', async () => {
    const page = (json) => `<!-- ucp:example schema=vessel -->\n'''json\n${json}\n'''`;
    expect(await hoverAt(page('{ "rig": "sloop", "sa$0ils": 2 }'), harbour())).toContain('How many.');
    expect((await completionsAt(page('{ "rig": "sloop", "$0" }'), harbour())).labels).toContain('sails');
    expect((await completionsAt(page('{ "rig": "motor", "$0" }'), harbour())).labels).not.toContain('sails');
    expect((await completionsAt(page('{ "rig": $0 }'), harbour())).labels).toContain('"sloop"');
  });
});

test('allowedFields names keys that are never unknown', async () => {
  const vessel = { $note: 1, 'ui:a/b': 2, '.draft': 3, hul: 4, flag: 5 };
  expect(await onVessel(vessel, {}, { allowedFields: ['$note', 'ui:*', '*draft', 'hul', '', '!x'] })).toEqual([
    'example/unknown-field «"flag"»: "flag" is not a field of "vessel"',
  ]);
});
