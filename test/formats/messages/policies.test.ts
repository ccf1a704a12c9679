import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { checkPath } from '../../../server/src/workspace/check';
import { fixture } from '../../support/fixture';
import {
  CAPABILITY,
  ERROR,
  findings,
  fixed,
  keyless,
  page,
  REQUEST,
  RESPONSE,
  RESULT,
  TASK,
  textOf,
  uai,
} from './messages';

// The clock and "issued_at" are both 2026-06-01T12:00:00Z.
const EARLIER = { 'provenance.issued_at': '2026-05-01T00:00:00Z' };
const TRACE = `00-${'1a'.repeat(16)}-${'2b'.repeat(8)}-01`;
const ISSUES = [{ severity: 'error' }, { severity: 'warning' }, { severity: 'warning' }];
const trace = (traceparent) => ({ 'conversation.traceparent': traceparent });
const task = (state, progress) => ({ 'body.state': state, 'body.progress': progress });
const result = (status, summary, issues = ISSUES) => ({
  'body.status': status,
  'body.issues': issues,
  'body.summary': summary,
});

test.each([
  ['expiry in the future', REQUEST, { 'delivery.expires_at': '2026-06-01T08:00:01-04:00' }],
  ['a credential', REQUEST, { trust: { channel: 'credentialed', credential_ref: 'urn:c' } }],
  ['a signature', REQUEST, { trust: { channel: 'signed-envelope', signature_ref: 'urn:s' } }],
  ['a task in the body', RESPONSE, { 'body.status': 'accepted', 'body.task_ref': 't' }],
  ['a task in the delivery', RESPONSE, { 'body.status': 'accepted', 'delivery.task_ref': 't' }],
  ['a finished task', TASK, task('completed', 100)],
  ['progress as a fraction', TASK, task('completed', 1)],
  ['progress in a record', TASK, task('completed', { percent: 100, step: 4 })],
  ['progress as text', TASK, task('running', '40%')],
  ['progress in words', TASK, task('completed', 'all 3 steps')],
  ['counts of something else', RESULT, result('fail', { counts: { errors: 1 }, previous: { errors: 7 } })],
  ['a task that failed half way', TASK, task('failed', 40)],
  ['a task blocked for a reason', TASK, { 'body.state': 'blocked', 'body.blocking_reasons': ['cloud'] }],
  ['right counts', RESULT, result('fail', { errors: 1, warningCount: 2, total_issues: 3, checks: 9 })],
  ['an unfamiliar severity', RESULT, result('fail', { errors: 1 }, [{ severity: 'fatal' }])],
  ['a trace', REQUEST, trace(TRACE)],
  ['a trace of a later version', REQUEST, trace(`01${TRACE.slice(2)}-more`)],
  [
    'published values',
    CAPABILITY,
    {
      'body.transport_bindings': ['https-json-keyless.v1'],
      'body.conformance_levels': ['L3-async-workflow'],
      'body.error_codes': ['auth_required'],
      'body.async_profiles': ['uai.agent.plan.v1'],
    },
  ],
])('passes: %s', async (_, profile, changes) => {
  expect(await findings(uai(profile, changes))).toEqual([]);
  expect(await findings(keyless(uai(profile, changes)))).toEqual([]);
});

test.each([
  [
    /^error uai\/expired «"2026-06-01T13:00:00\+02:00"» .*before "issued_at"/,
    REQUEST,
    { 'delivery.expires_at': '2026-06-01T13:00:00+02:00' },
  ],
  [
    /^error uai\/expired .*before the clock, 2026-06-01T12:00:00Z/,
    REQUEST,
    { ...EARLIER, 'delivery.expires_at': '2026-05-31T23:59:60Z' },
  ],
  [/^error uai\/expired .*before the clock/, REQUEST, { ...EARLIER, 'delivery.expires_at': '2026-05-02 10:00:00+02' }],
  [/^error uai\/invalid «"soon"» "expires_at" is not a valid date-time/, REQUEST, { 'delivery.expires_at': 'soon' }],
  [/^warning uai\/trust-reference «"credentialed"» .*"credential_ref"/, REQUEST, { 'trust.channel': 'credentialed' }],
  [
    /^warning uai\/trust-reference .*"signature_ref"/,
    REQUEST,
    { trust: { channel: 'signed-envelope', signature_ref: '' } },
  ],
  [/^error uai\/accepted-without-task «"accepted"»/, RESPONSE, { 'body.status': 'accepted' }],
  [/^warning uai\/task-progress «60» .*should be 100, not 60/, TASK, task('completed', 60)],
  [/^warning uai\/task-progress «40» .*should be 100, not 40/, TASK, task('completed', { percent: 40 })],
  [/^warning uai\/task-progress «"40%"» .*should be 100, not 40/, TASK, task('completed', '40%')],
  [/^warning uai\/task-progress «"1%"» .*should be 100, not 1/, TASK, task('completed', '1%')],
  [/^error uai\/conformance-summary «4» "errors" is 4/, RESULT, result('fail', { counts: { errors: 4 } })],
  [/^error uai\/conformance-summary «"4"» "errors" is 4/, RESULT, result('fail', { errors: '4' })],
  [/^warning uai\/unusual-value «3» "priority" should be a string/, REQUEST, { 'delivery.priority': 3 }],
  [/^warning uai\/unusual-value «"2"» "version" should be a number/, REQUEST, { 'integrity.version': '2' }],
  [/^warning uai\/unusual-value «"high"» "confidence"/, REQUEST, { 'provenance.confidence': 'high' }],
  [/^warning uai\/unusual-value .* "constraints" should be an array/, REQUEST, { 'body.constraints': { a: 1 } }],
  [/^warning uai\/task-progress «100» .*less than 100/, TASK, task('running', 100)],
  [/^warning uai\/task-progress «140» .*from 0 to 100/, TASK, task('completed', 140)],
  [/^warning uai\/task-progress «-1» .*from 0 to 100/, TASK, task('running', -1)],
  [/^warning uai\/task-progress «"blocked"»/, TASK, { 'body.state': 'blocked', 'body.blocking_reasons': [] }],
  [
    /^error uai\/conformance-summary «5» "warning_count" is 5, but "issues" has 2 warnings/,
    RESULT,
    result('fail', { warning_count: 5 }),
  ],
  [/^error uai\/conformance-summary «"pass"»/, RESULT, result('pass', {})],
  [/^error uai\/trace-context .*joined by hyphens/, REQUEST, trace(`${TRACE}-more`)],
  [/^error uai\/trace-context .*trace ID must be 32 lower-case/, REQUEST, trace(TRACE.toUpperCase())],
  [/^error uai\/trace-context .*parent ID must not be all zeros/, REQUEST, trace(TRACE.replaceAll('2b', '00'))],
  [/^error uai\/trace-context .*must not be ff/, REQUEST, trace(`ff${TRACE.slice(2)}`)],
  [/^error uai\/trace-context «1» .*a string/, REQUEST, trace(1)],
  [/^warning uai\/unpublished-value «"grpc"» .*transport binding/, CAPABILITY, { 'body.transport_bindings': ['grpc'] }],
  [
    /^warning uai\/unpublished-value .*did you mean "L1-core-envelope"/,
    CAPABILITY,
    { 'body.conformance_levels': ['L1-core'] },
  ],
  [
    /^warning uai\/unpublished-value .*"input_profiles" is not a published profile/,
    CAPABILITY,
    { 'body.input_profiles': ['x'] },
  ],
  [/^warning uai\/unpublished-value .*error code/, CAPABILITY, { 'body.error_codes': ['teapot'] }],
  [/^warning uai\/unpublished-value «"teapot"» .*error code/, ERROR, { 'body.code': 'teapot' }],
  [/^warning uai\/unpublished-value «"banana"» .*not a published version/, REQUEST, { uai_version: 'banana' }],
  [
    /^warning uai\/unpublished-value .*"response_profile" .*did you mean "uai.error.v1"/,
    REQUEST,
    { 'body.response_profile': 'uai.eror.v1' },
  ],
  [/^warning uai\/unpublished-value .*"requested_profile" is not/, REQUEST, { 'body.requested_profile': 'poem' }],
  [/^info uai\/checksum «"sha256:00"» .*is not the canonical hash/, ERROR, { 'integrity.checksum': 'sha256:00' }],
  [/^info uai\/checksum .*not verified: "algorithm" is "blake3"/, ERROR, { 'integrity.algorithm': 'blake3' }],
])('finds %s', async (pattern, profile, changes) => {
  expect(await findings(uai(profile, changes))).toEqual([expect.stringMatching(pattern)]);
  expect(await findings(keyless(uai(profile, changes)))).toEqual([expect.stringMatching(pattern)]);
});

test.each([
  [REQUEST, { 'delivery.expires_at': '2027-01-01T00:00:00Z', 'provenance.issued_at': '...' }],
  [REQUEST, { 'delivery.expires_at': '<time>' }],
  [REQUEST, { uai_version: '<version>', 'body.response_profile': 'uai.agent.handoff.v1' }],
  [REQUEST, { trust: { channel: 'credentialed', '...': '...' } }],
  [RESPONSE, { 'body.status': 'accepted', delivery: '...' }],
  [TASK, { ...task('blocked', '...'), 'body.blocking_reasons': ['...'] }],
  [RESULT, result('fail', { errors: 4, issues: 4 }, [{ severity: 'error' }, '...'])],
  [RESULT, result('pass', { warnings: 1 }, [{ severity: '...' }])],
  [REQUEST, trace('00-4bf9...-01')],
  [CAPABILITY, { 'body.error_codes': ['auth_required', '...'] }],
  [ERROR, { 'body.detail': '...', 'integrity.checksum': 'sha256:00' }],
])('what is elided makes a check silent: %s %j', async (profile, changes) => {
  expect(await findings(page(uai(profile, changes)))).toEqual([]);
  expect(await findings(page(uai(profile, changes), `uai/${profile}`))).toEqual([]);
});

test('in a page, only expiry against the clock is info', async () => {
  const expiry = { 'delivery.expires_at': '2026-05-02T00:00:00Z' };
  expect(await findings(page(uai(REQUEST, { ...EARLIER, ...expiry })))).toEqual([
    expect.stringMatching(/^info uai\/expired/),
  ]);
  expect(await findings(page(uai(REQUEST, expiry)))).toEqual([expect.stringMatching(/^error uai\/expired/)]);
});

test('a project can turn the clock off', async () => {
  const expired = uai(REQUEST, { ...EARLIER, 'delivery.expires_at': '2026-05-02T00:00:00Z' });
  const { workspace } = fixture('# Page', { files: { '/specimen.json': { now: 'off' }, '/m.json': expired } });
  expect((await checkPath(workspace, '/m.json')).examples).toMatchObject([{ status: 'passed' }]);
});

test('one fix recomputes all the counts', async () => {
  const text = await fixed(
    uai(RESULT, result('fail', { errors: 0, warnings: 0, checks: 9 })),
    'Recompute the summary counts',
  );
  expect(JSON.parse(text).body.summary).toEqual({ errors: 1, warnings: 2, checks: 9 });
});

test('the checksum is SHA-256 of the sorted, minified message without integrity', async () => {
  const stale = uai(ERROR, { 'body.detail': 'Née', 'integrity.checksum': 'old' });
  const sorted = (key, value) =>
    key === 'integrity'
      ? undefined
      : value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort())
        : value;
  const expected = `sha256:${createHash('sha256').update(JSON.stringify(stale, sorted)).digest('hex')}`;
  for (const text of [textOf(stale), keyless(stale)])
    expect(await fixed(text, 'Recompute the checksum')).toBe(text.replace('"old"', `"${expected}"`));
});

test.each([
  ['9007199254740993', /a number beyond a double/],
  ['1e999', /a number beyond a double/],
  ['"\\ud800"', /half of a surrogate pair/],
])('a message with %s has no checksum to compare', async (literal, reason) => {
  const text = textOf(uai(RESPONSE, { 'body.result': 'X' })).replace('"X"', literal);
  expect(await findings(text)).toEqual([expect.stringMatching(reason)]);
});

test.each([
  [
    /^warning uai\/unknown-field .*"credential_ref"\?/,
    REQUEST,
    { trust: { channel: 'credentialed', credental_ref: 'urn:c' } },
  ],
  [
    /^warning uai\/unknown-field .*"blocking_reasons"\?/,
    TASK,
    { 'body.state': 'blocked', 'body.blocking_reason': ['a'] },
  ],
  [
    /^error uai\/accepted-without-task «"taskRef"» .*"task_ref"\?/,
    RESPONSE,
    { 'body.status': 'accepted', 'body.taskRef': 't' },
  ],
])('a misspelt field is one finding: %s', async (expected, profile, changes) => {
  expect(await findings(uai(profile, changes))).toEqual([expect.stringMatching(expected)]);
});

const PROFILES = [REQUEST, RESPONSE, CAPABILITY, ERROR, RESULT, TASK];

test.each(PROFILES)('the body of %s under another profile is one error, on the profile', async (meant) => {
  for (const profile of PROFILES.filter((each) => each !== meant)) {
    const message = uai(meant, { profile });
    expect(await findings(message)).toEqual([
      `error uai/invalid «"${profile}"» "profile" is "${profile}", but "body" has the fields of "${meant}"`,
    ]);
    expect(JSON.parse(await fixed(message, `Change to "${meant}"`)).profile).toBe(meant);
  }
});
