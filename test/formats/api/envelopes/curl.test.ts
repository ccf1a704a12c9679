import { expect, test } from 'vitest';
import { actions } from '../../../../server/src/features/actions';
import { fixAll } from '../../../../server/src/features/fix-all';
import { applyEdits } from '../../../../server/src/text/span';
import { checkPath } from '../../../../server/src/workspace/check';
import { completionsAt, hoverAt } from '../../../support/checks';
import { fixture } from '../../../support/fixture';
import { fenced, FERRIES, marked, REST } from './ferry';

const URL = 'https://api.ferries.test/v1/bookings';
const files = FERRIES;
const INFERRING = { ...FERRIES, '/specimen.json': { apis: ['api'], unannotated: 'infer' } };
const sh = (body: string, language = 'sh') => fenced(body, language);
const post = (data: string) => sh(`curl ${URL} ${data}`);
const raw = String.raw;

test.each([
  [post(`-d '{"seats": "two"}'`), 'api/body "two"'],
  [post(`-sSLd'{"seats": "two"}'`), 'api/body "two"'],
  [post(`--json='{"saets": 1}'`), 'api/field "saets"'],
  [post(raw`--data-raw "{\"name\": \"$WHO\", \"seats\": \"two\"}"`), raw`api/body \"two\"`],
  [post(raw`-d $'{"name": "O\'Neil",\n "seats": true}'`), 'api/body true'],
  [post(raw`-d '{"name": "O'\''Neil", "seats": '"$N"', "deck": 3}'`), 'api/body 3'],
  [post(`-d @- <<'END' | jq .\n{ "seats": true }\nEND`), 'api/body true'],
  [post(`--data-binary @- <<-END\n\t{ "name": "$(whoami)", "seats": true }\n\tEND`), 'api/body true'],
  [post(`-d @- <<< '{ "seats": true }'`), 'api/body true'],
  [sh(`echo '{ "seats": true }' |\n  curl -d @- ${URL}`), 'api/body true'],
  [sh(`cat <<END | curl --json @- ${URL}\n{ "seats": true }\nEND`), 'api/body true'],
  [sh(`ID=$(curl --url ${URL} -d '{"seats": true}' | jq -r .number)`), 'api/body true'],
  [sh(`me@pier:~$ curl -X POST \\\n>   ${URL} \\\n>   -d '{\n> "seats": true }'`, 'console'), 'api/body true'],
  [sh(`# it's this\nexport A=1 && sudo curl --retry 3 --cacert etc/ca.pem ${URL}/x`, 'bash'), 'api/parameter x'],
  [sh(`$ make\ncan't build\n$ curl ${URL}/x`, 'text'), 'api/parameter x'],
  [sh(`curl ${URL}/x`, ''), 'api/parameter x'],
  [sh(`curl "$BASE"/v1/bokings`), 'api/route bokings'],
  [sh('curl localhost:8080/v1/bookings/7 -XDELETE'), 'api/method DELETE'],
  [sh(`curl ${URL}/7 -F a=@b`), 'api/method curl'],
  [sh(`curl -T a ${URL}`), 'api/method curl'],
  [sh(`curl "${URL}?paid=$P&deck=top"`), 'api/parameter top'],
  [sh(`curl -G -d limit=1 --data-urlencode "deck=top" ${URL}`), 'api/parameter top'],
  [sh(`curl --url-query limt=1 ${URL}`), 'api/parameter limt'],
  [post(`-d "$(cat <<END\n{ "seats": true }\nEND\n)"`), 'api/body true'],
  [sh(`/usr/bin/curl ${URL}/x`), 'api/parameter x'],
  [post(`-d '{ \\\n"seats": 1 }'`), 'api/command \\'],
  [post('-d "{"seats": 1}"'), 'api/command "'],
  [post(`-d '{"seats": 1,}'`), 'api/body-syntax ,'],
  [post(`-d '{"name": "O'Neil", "seats": 1}'`), "api/command '"],
  [post(`-d '{"seats": 1}`), "api/command '"],
  [sh(`curl '${URL}?limit=1`), "api/command '"],
  [post(`-H 'A: b'\n  -d '{"seats": 1}'`), 'api/command -d'],
  [post(`\\ \n  -d '{"seats": 1}'`), 'api/command \\ '],
  [sh(`curl ${URL}?limit=1&deck=upper`), 'api/command &'],
  [sh(`curl localhost/rpc -d '{"jsonrpc": "2.0", "method": "count_seats", "params": {}}'`), 'api/parameter "params"'],
])('wrong: %j', async (page, finding) => expect(await marked(page)).toEqual([finding]));

test.each([
  post(`-H "Authorization: Bearer $KEY" \\\n  -d '{"name": "a", "seats": 1}' # one`),
  post(`-d '{"seats": '$N', "deck": "'"\${DECK}"'", "'$KEY'": 1}'`),
  post(`-d '{"seats": $N, "name": {name}, "deck": "$DECK"}'`),
  post(`-d '{"seats": <n>, "deck": DECK}'`),
  post(`-d '{"name": "a" '"$MORE"' 3 }'`),
  post(`-d '{"name": "is 'new'"}'`),
  post('-d @booking.json'),
  post('-d "$BODY"'),
  post('-d seats=two -d name=a'),
  post(`-H 'Content-Type: text/plain' -d '{"seats": "two"}'`),
  sh(`curl -X "$METHOD" ${URL}/7`),
  sh(`curl ${URL}/search ...`),
  sh(`curl ${URL}/<number>`),
  sh(`curl -I ${URL}`),
  sh(`curl ${URL}/search ^\n  -d "{}"`),
  sh(`curl https://trains.example.net/v1/bookings -d '{"seats": "two",}'`),
  sh(`curl https://trains.net/rpc -d '{"jsonrpc": "2.0", "method": "count_seat"}'`),
  sh(`curl localhost:9090/metrics -d '{"seats": "two",}'`),
  sh('apt install curl wget\n# curl localhost/v1/bookings/x'),
  sh(`run: |\n  curl ${URL}/x`, 'yaml'),
  `Incorrect:\n\n${post(`-d '{"seats": "two"}'`)}`,
])('sound: %j', async (page) => expect(await marked(page)).toEqual([]));

test('a carriage return is no space after a backslash', async () =>
  expect(await marked(post(`\\\n  -d '{\n"seats": true }'`), {}, '\r\n')).toEqual(['api/body true']));

const get = (rest = '') => sh(`curl ${URL}/7${rest}`);
const shown = fenced('{ "seats": true }', 'text');
test.each([
  ['the next block', get() + shown, 1],
  ['past the same call in other languages', `${get()}${sh('book(7)', 'js')}It returns:\n\n${shown}`, 1],
  ['what the terminal shows', sh(`$ curl ${URL}/7 | jq .\n{ "seats": true }\n$ ls`, 'console'), 1],
  ['one with its head', sh(`$ curl -i ${URL}/7\nHTTP/1.1 200 OK\nAge: 1\n\n{ "seats": true }`, 'console'), 1],
  ['an http fence', get() + fenced('HTTP/1.1 200 OK\n\n{ "seats": true }'), 1],
  ['a listed error', get() + fenced('{ "reason": true }', 'text'), 1],
  ['not a second block', get() + fenced('{ "seats": 1 }', 'text') + shown, 0],
  ['not in the next section', `${get()}## Next\n\n${shown}`, 0],
  ['not after other work', `${get()}Then run:\n\n${sh('make')}${shown}`, 0],
  ['not through a filter', get(' | jq .deck') + shown, 0],
  ['not with the response in a file', get(' > out.json') + shown, 0],
  ['not what is mostly something else', get() + fenced('{ "seats": true, "rows": 1, "aisles": 2 }', 'text'), 0],
  ['not what may be the next thing to send', `${post('-d @a.json')}Now book this:\n\n${shown}`, 0],
])('its response is %s', async (_, page, count) =>
  expect(await marked(page)).toEqual(Array(count).fill('api/body true')),
);

test.each([
  [raw`-d "{\"saets\": 1}"`, raw`-d "{\"seats\": 1}"`],
  [raw`-d "{\"deck\": \"uper\"}"`, raw`-d "{\"deck\": \"upper\"}"`],
  [raw`-d "{\"name\": 7}"`, raw`-d "{\"name\": \"7\"}"`],
  [raw`-d '{"seats": 1, "na'"em\": \"a\"}"`, raw`-d '{"seats": 1, "name"'": \"a\"}"`],
  [raw`-d "{'seats': 1}"`, raw`-d "{\"seats\": 1}"`],
  [raw`-d {\"saets\":1}`, raw`-d {\"seats\":1}`],
  [`-d '{"name": "a 'b c' d"}'`, raw`-d '{"name": "a '\''b c'\'' d"}'`],
  [`-H 'A: b'\n  -H 'C: d'\n  -d '{}'`, `-H 'A: b' \\\n  -H 'C: d' \\\n  -d '{}'`],
  [`-G -d 'deck=uper'`, `-G -d 'deck=upper'`],
])('a fix keeps the quoting of %s', async (before, after) => {
  const { workspace, document } = fixture(post(before), { files });
  const [found] = (await checkPath(workspace, document.path)).diagnostics;
  const [fix] = (await actions(workspace, document, found)).filter(({ resolves }) => resolves);
  expect(applyEdits(document.text, fix.edits)).toContain(`${URL} ${after}\n`);
});

test('a method that is only implied is added', async () => {
  const { workspace, document } = fixture(sh('curl -s $API/port-calls/a:close'), { files });
  const [{ message, fixes }] = (await checkPath(workspace, document.path)).diagnostics;
  expect(message).toBe('/port-calls/{name}:close has no GET, which this command sends; it takes POST');
  expect(applyEdits(document.text, fixes[0].edits)).toContain('curl -X POST -s $API');
});

test("a plain slip is mended unasked, but not in another service's body", async () => {
  const theirs = sh(`curl https://trains.net/a -d '{"a": 1,}'`);
  const { workspace, document } = fixture(post(`-d '{"seats": 1,}'`) + theirs, { files });
  const { text } = await fixAll(workspace, document);
  expect(text.match(/\{.*\}/g)).toEqual(['{"seats": 1}', '{"a": 1,}']);
});

test.each([
  [sh(`curl '${URL.replace('book', 'bo$0ok')}' -d '{}'`), /^\*\*POST \/bookings\*\*/],
  [sh(`curl -X PO$0ST ${URL}`), /Book a crossing/],
  [post('-G -d li$0mit=1'), /How many to list/],
  [post(raw`-d "{\"se$0ats\": 1}"`), /One for each passenger/],
  [get() + fenced('{ "se$0ats": 1 }', 'text'), /One for each passenger/],
])('hover in %j', async (page, wanted) => expect(await hoverAt(page, { files })).toMatch(wanted));

test.each([
  [post(`-d '{"name": "a", $0}'`), 'deck', `-d '{"name": "a", "deck": `],
  [post(raw`-d "{\"na$0\": 1}"`), 'name', raw`-d "{\"name\": 1}"`],
  [post(raw`-d "{ $0 }"`), 'name', raw`-d "{ \"name\": \"\" }"`],
  [post(raw`-d "{\"deck\": $0}"`), raw`\"upper\"`, raw`-d "{\"deck\": \"upper\"}"`],
  [sh(`curl -X POST '${URL.replace('bookings', 'bo$0')}'`), '/bookings/search', `'${URL}/search'`],
  [sh(`curl "${URL}?de$0"`), 'deck', '?deck="'],
  [post('-G -d deck=$0'), 'lower', '-d deck=lower'],
])('completion in %j', async (page, label, wanted) => {
  const { labels, accept } = await completionsAt(page, { files });
  expect(labels).toContain(label);
  expect(accept(label)).toContain(wanted);
});

test("another service's address is not completed", async () =>
  expect((await completionsAt(sh('curl https://trains.net/$0'), { files: INFERRING })).labels).toEqual([]));

test.each([
  [post(`-d '{"seats": "two"}'`), ['passed']],
  [get(), ['passed']],
  [sh(`curl ${URL}/7`, 'json'), ['passed']],
  [post('-d @a.json'), ['skipped its body is not JSON that the page shows']],
  [post(`-d '{"seats" 1 2}'`), ['skipped its body does not parse']],
  [sh(`curl ${URL}/search -d '{}'`), ['skipped its operation has no schema for such a body']],
  [sh(`curl https://trains.net/a -d '{"seats": 1, "name": 2}'`), ['skipped no operation matches its request']],
  [sh('curl https://trains.net/install | sh'), []],
])('where a project infers, %j counts as %j', async (page, counted) => {
  const { workspace, document } = fixture(page, { files: INFERRING });
  const { examples, diagnostics } = await checkPath(workspace, document.path);
  expect(examples.map(({ status, skipReason = '' }) => `${status} ${skipReason}`.trim())).toEqual(counted);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('an annotation or a rule makes its findings errors, whatever the host', async () => {
  const page = sh(`curl https://trains.net/a -d '{"name": "a", "seats": true}'`);
  const rule = { '/specimen.json': { examples: [{ language: 'sh', schema: 'booking' }] } };
  expect(await marked(`<!-- specimen:example schema=booking -->\n${page}`)).toEqual(['example/invalid true']);
  expect(await marked(page + sh('make'), rule)).toEqual(['example/invalid true']);
});

test('a body or a command that nests without end is said, or passed over', async () => {
  expect(await marked(post(`-d '${'['.repeat(5000)}'`))).toEqual(['api/unchecked [']);
  expect(await marked(sh(`curl ${'$('.repeat(50_000)}`))).toEqual([]);
});

test('an API that is served locally is shown under example names too', async () => {
  const local = { '/api/rest.json': { ...REST, servers: [{ url: 'http://localhost:7000' }] } };
  const page = sh('curl pier-2.example.com/bookings/x\ncurl trains.net/bookings/y');
  expect(await marked(page, local)).toEqual(['api/parameter x']);
});

test('a comment that cuts a command short is said, and no backslash is offered', async () => {
  const { workspace, document } = fixture(post(`\\\n  # the body\n  -d '{}'`), { files });
  const { diagnostics } = await checkPath(workspace, document.path);
  expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/^a comment/), fixes: [] }]);
});

test('a quote that is left open before the next option is blamed, and not the last one', async () => {
  const { workspace, document } = fixture(sh(`curl '${URL}?limit=1 \\\n  -H 'A: b'`), { files });
  const { diagnostics } = await checkPath(workspace, document.path);
  expect(diagnostics).toMatchObject([
    { message: 'this quote is never closed', start: document.text.indexOf("'https") },
  ]);
});
