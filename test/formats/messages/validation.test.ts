import { describe, expect, test } from 'vitest';
import {
  CAPABILITY,
  ERROR,
  findings,
  fixed,
  iota,
  keyless,
  offered,
  page,
  REQUEST,
  RESPONSE,
  RESULT,
  STARTERS,
  statuses,
  TASK,
  textOf,
  uai,
} from './messages';

const slots = (message) => JSON.parse(keyless(message));

describe.each([
  [REQUEST, 'intent'],
  [RESPONSE, 'status'],
  [CAPABILITY, 'capability_id'],
  [ERROR, 'type'],
  [RESULT, 'status'],
  [TASK, 'task_id'],
])('%s', (profile, first) => {
  test('its starter passes in every form and place', async () => {
    const starter = STARTERS[profile];
    for (const text of [textOf(starter), JSON.stringify(starter), keyless(starter)]) {
      for (const content of [text, page(text), page(text, `uai/${profile}`)]) {
        expect(await findings(content)).toEqual([]);
        expect(await statuses(content)).toEqual(['passed']);
      }
    }
  });

  test('it fails without a field of its body, keyed or keyless', async () => {
    const broken = uai(profile, { [`body.${first}`]: undefined });
    const message = `"body" lacks the required field "${first}"`;
    expect(await findings(broken)).toEqual([`error uai/invalid «"body"» ${message}`]);
    expect(await findings(keyless(broken))).toEqual([`error uai/invalid «null» ${message}, in slot 1`]);
    expect(await statuses(broken)).toEqual(['failed']);
  });

  test('an empty body can be filled in, keyed or keyless', async () => {
    const empty = uai(profile, { body: {}, 'integrity.checksum': 'none' });
    for (const content of [empty, keyless(empty)]) {
      const { title } = (await offered(content)).all.find((action) => action.title.startsWith('Add all'));
      expect(await findings(await fixed(content, title))).toEqual([expect.stringMatching(/^info uai\/checksum/)]);
    }
  });
});

describe('recognition', () => {
  test.each([
    [{ uai_version: '1.0', name: 'a package' }],
    [{ profile: ERROR, title: 'an entry of a registry' }],
    [{ profile: 'jai.iota-1.message.v1', title: 'an entry of a registry' }],
    [[REQUEST, ERROR]],
    [['jai.iota-1.message.v1', ERROR]],
    [{ examples: [uai(ERROR)] }],
  ])('other JSON is left alone: %#', async (value) => {
    expect([...(await statuses(value)), ...(await statuses(page(value)))]).toEqual([]);
  });

  test('a message with one of its marks broken is still caught', async () => {
    expect(await findings(uai(ERROR, { uai_version: undefined }))).toEqual([
      'error uai/invalid «{» the message lacks the required field "uai_version"',
    ]);
    expect(await statuses(uai(ERROR, { profile: 7 }))).toEqual(['failed']);
    expect(await statuses(slots(uai(ERROR)).with(0, 1))).toEqual(['failed']);
    expect(await statuses(textOf(uai(ERROR)).slice(0, -30))).toEqual(['failed']);
  });
});

describe('profiles and channels', () => {
  test('a misspelt profile is one error, and only the profile that fits is offered', async () => {
    const typo = uai(ERROR, { profile: 'uai.eror.v1' });
    expect(await findings(typo)).toEqual([
      'error uai/unknown-profile «"uai.eror.v1"» "uai.eror.v1" is not a UAI-1 profile; did you mean "uai.error.v1"?',
    ]);
    const fixes = (await offered(typo)).all.filter(({ kind }) => kind === 'quickfix');
    expect(fixes.map(({ title }) => title)).toEqual(['Change to "uai.error.v1"']);
    const array = keyless(uai(ERROR));
    expect(await fixed(array.replace(ERROR, 'uai.oops'), 'Change to "uai.error.v1"')).toBe(array);
  });

  test('an agent profile has its envelope checked, and does not count as passed', async () => {
    const profile = 'uai.agent.handoff.v1';
    for (const content of [uai(ERROR, { profile }), slots(uai(ERROR)).with(1, profile)]) {
      expect(await findings(content)).toEqual([expect.stringMatching(/^warning uai\/unchecked-body/)]);
      expect(await statuses(content)).toEqual(['passed']);
    }
    expect(await statuses(uai(ERROR, { profile, 'source.id': undefined }))).toEqual(['failed']);
  });

  test('a channel can be corrected in either form', async () => {
    const typo = uai(ERROR, { 'trust.channel': 'mlts' });
    for (const text of [textOf(typo), keyless(typo)]) {
      expect(await findings(text)).toEqual([
        expect.stringMatching(/^error uai\/invalid «"mlts"» "channel" must be one of/),
      ]);
      expect(await fixed(text, 'Change to "mtls"')).toBe(text.replace('mlts', 'mtls'));
    }
  });
});

describe('what is not published is no error', () => {
  test('values and types', async () => {
    const changes = {
      'source.type': 'kiosk',
      'source.label': null,
      'delivery.mode': 'batch',
      'body.progress': { of: 3 },
    };
    expect(await findings(uai(TASK, changes))).toEqual([]);
  });

  test('but the plainly odd gets a warning', async () => {
    expect(await findings(uai(ERROR, { 'source.uri': 'no uri', 'target.lable': 'x', 'body.retryable': 'no' }))).toEqual(
      [
        'warning uai/unusual-value «"no uri"» "uri" is not a valid uri, such as "https://example.com/page"',
        'warning uai/unknown-field «"lable"» "lable" is not a field of "target"; did you mean "label"?',
        'warning uai/unusual-value «"no"» "retryable" should be a boolean, not a string',
      ],
    );
  });

  test('a misspelt required field is one finding', async () => {
    expect(await findings(uai(ERROR, { trust: { chanel: 'mtls' } }))).toHaveLength(1);
  });
});

describe('keyless messages', () => {
  const sound = slots(uai(ERROR));
  const shape = 'error uai/keyless-shape';

  test('an error lands on the slot, and names its field', async () => {
    expect(await findings(keyless(uai(ERROR, { 'delivery.ack_required': 'yes' })))).toEqual([
      'error uai/invalid «"yes"» "ack_required" must be a boolean, not a string',
    ]);
    const short = keyless(uai(ERROR, { 'source.id': undefined }));
    expect(await findings(short)).toEqual(['error uai/invalid «]» "source" lacks the required field "id", in slot 2']);
    expect(await fixed(short, 'Add "id"')).toContain('["agent", "example.agent"]');
  });

  test('too many slots', async () => {
    expect(await findings([...sound, 'more'])).toEqual([
      `${shape} «"more"» the message has 13 slots, but takes at most 12; the last is "extensions"`,
    ]);
    expect(await findings(sound.with(11, [['urn:x', 'why', false, 4]]))).toEqual([
      `${shape} «4» item 1 of "extensions" has 4 slots, but takes at most 3; the last is "critical"`,
    ]);
  });

  test('a slot of the wrong shape', async () => {
    expect(await findings(sound.with(3, { type: 'agent' }))).toEqual([
      `${shape} «{» in a keyless message, "source" must be an array of [type, id, label, uri, did, role, implementation], not an object`,
    ]);
    expect(await findings(sound.with(11, 'none'))).toEqual([
      `${shape} «"none"» in a keyless message, "extensions" must be an array, not a string`,
    ]);
  });

  test('a slot left out or put in is one mistake', async () => {
    expect(await findings(sound.toSpliced(2, 1))).toEqual([
      `${shape} «[» the slot of "message_id" is missing before this one; a keyless message has 12 slots, and this has 11`,
    ]);
    expect(await findings(sound.toSpliced(5, 0, 'x'))).toEqual([
      `${shape} «"x"» this slot is one too many before "conversation"; a keyless message has 12 slots, and this has 13`,
    ]);
  });

  test('missing records are added keyless', async () => {
    const filled = await fixed(sound.slice(0, 9), 'Add all missing fields');
    expect(JSON.parse(filled).slice(9)).toEqual([
      ['trace-1', null, expect.stringMatching(/^20.*Z$/)],
      [null, 'sha256', null, expect.any(String)],
      [],
    ]);
  });
});

describe('in a page', () => {
  const elided = textOf(uai(ERROR, { source: 'SOURCE', message_id: '...' })).replace('"SOURCE"', '{ ... }');

  test('elision works, with an annotation or without; in a file, dots are data', async () => {
    expect(await findings(page(elided))).toEqual([]);
    expect(await findings(page(elided, `uai/${ERROR}`))).toEqual([]);
    expect(await findings(page(`{ "uai_version": "1.0", "profile": "${ERROR}", "...": "..." }`))).toEqual([]);
    expect(await findings(page(`["1.0", "${ERROR}", "...", []]`))).toEqual([]);
    expect(await statuses(uai(ERROR, { source: '...' }))).toEqual(['failed']);
  });

  test('an annotated message gets each schema error once, and the policies too', async () => {
    const broken = uai(ERROR, { 'trust.channel': 'credentialed', 'body.status': 'x' });
    const codes = async (content) => (await findings(page(content, `uai/${ERROR}`))).map((each) => each.split(' ')[1]);
    expect(await codes(broken)).toEqual(['uai/trust-reference', 'example/invalid']);
    expect(await codes(keyless(broken))).toEqual(['uai/trust-reference', 'uai/invalid']);
    expect(await codes(uai(ERROR, { profile: 'uai.eror.v1' }))).toEqual(['example/invalid']);
  });

  test('an annotation does not let just any array through', async () => {
    for (const array of [[], ['a', 'b'], slots(uai(TASK))])
      expect(await statuses(page(array, `uai/${ERROR}`))).toEqual(['failed']);
  });

  test.each(['iota', 'uai'])('IOTA-1 has a schema in %s/', async (folder) => {
    const schema = `${folder}/jai.iota-1.message.v1`;
    expect(await statuses(page(iota({ payload: '...' }), schema))).toEqual(['passed']);
    expect(await statuses(page(keyless(iota()), schema))).toEqual(['passed']);
    expect(await statuses(page(iota({ locale: 'en_GB' }), schema))).toEqual(['failed']);
  });
});
