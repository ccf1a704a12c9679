import { expect, test } from 'vitest';
import { fenced, marked, rpc } from './ferry';

const CREATE = fenced('POST /bookings');
const LIST = fenced('GET /bookings');
const OK = fenced('HTTP/1.1 200 OK');
const tab = (title: string, block: string) => `=== "${title}"\n\n${block.replace(/^(?=.)/gm, '    ')}`;

test.each([
  ['in a section', `## Book\n\n${LIST}${CREATE}Then:\n\n${OK}`],
  ['in a group of tabs', tab('Request', CREATE) + tab('Made', fenced('HTTP/2 201')) + tab('Full', OK)],
  ['in tabs of one title', tab('A', CREATE) + tab('B', LIST) + 'Then:\n\n' + tab('A', OK) + tab('B', OK)],
  ['under a heading of its own', `## Book\n\n${CREATE}### Example response\n\n${OK}`],
  ['beside a heading for the request', `### Request\n\n${CREATE}### Response (full)\n\n${OK}`],
  ['past a comment in code', CREATE + fenced('# wait\nsleep 1', 'sh') + OK],
  ['past a mention of it', `${CREATE}\`POST /bookings\` gives:\n\n${OK}`],
  ['though that is skipped', `<!-- specimen:example skip reason="a sketch" -->\n${CREATE}${OK}`],
])('a response belongs to the request before it %s', async (_, page) =>
  expect(await marked(page)).toEqual(['api/status 200']),
);

test.each([
  ['a new section', `## Book\n\n${CREATE}## Health\n\n${OK}`],
  ['an underlined heading', `${CREATE}Health\n------\n\n${OK}`],
  ['a section on responses', `## Book\n\n${CREATE}## Responses\n\n${OK}`],
  ['a section on something about responses', `## Request signing\n\n${CREATE}## Response signing\n\n${OK}`],
  ['a request to another service', CREATE + fenced('GET https://trains.test/') + OK],
  ['a request in prose', `${CREATE}Now \`GET /bookings\`:\n\n${OK}`],
  ['a curl command', CREATE + fenced('curl https://api.ferries.test/v1/bookings', 'sh') + OK],
])('%s parts them', async (_, page) => expect(await marked(page)).toEqual([]));

const count = (id: string) => rpc(`"id": ${id}, "method": "count_seats"`);
const other = (id: string) => rpc(`"id": ${id}, "method": "_ping"`);
const result = (id: string, value = 'true') => rpc(`"id": ${id}, "result": ${value}`);

test.each([
  ['by its id', count('1') + other('2') + result('2') + result('1'), 1],
  ['not by an id of another type', count('1') + result('"1"'), 0],
  ['by the latest use of an id', count('1') + other('1') + result('1'), 0],
  ['by nearness if its id is elided', count('1') + result('"..."'), 1],
  ['in a later section while the call is unanswered', `${count('1')}## Later\n\n${result('1')}`, 1],
  ['not in a later section once a number is answered', `${count('1')}${result('1', '4')}## Later\n\n${result('1')}`, 0],
  ['anywhere by an id that is a name', `${count('"c"')}${result('"c"', '4')}## Later\n\n${result('"c"')}`, 1],
])('a result finds its call %s', async (_, page, findings) =>
  expect(await marked(page)).toEqual(Array(findings).fill('api/body true')),
);
