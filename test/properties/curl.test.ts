import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actions } from '../../server/src/features/actions';
import { complete } from '../../server/src/features/completion';
import { hover } from '../../server/src/features/hover';
import { changeOfQuoting, escaped, type Quoting } from '../../server/src/notation/curl/quoting';
import {
  insertMembers,
  removeMember,
  wrapInList,
  renameMember,
  replaceValue,
  writerOf,
} from '../../server/src/notation/edit';
import { readBlock } from '../../server/src/notation/read-block';
import type { ObjectNode } from '../../server/src/notation/tree';
import { valueOf } from '../../server/src/notation/value';
import { Document } from '../../server/src/text/document';
import { applyEdits } from '../../server/src/text/span';
import { checkDocument } from '../../server/src/workspace/check';
import { fenced, FERRIES } from '../formats/api/envelopes/ferry';
import { fixture } from '../support/fixture';
import { edit, SEEDED, spanFor } from './arbitraries';

const text = fc.string({ unit: fc.constantFrom(...'a \'"\\$`!\n(é&'), maxLength: 6 });
const value = fc.oneof(text, fc.integer(), fc.array(text, { maxLength: 2 }));
const quoting = fc.constantFrom<Quoting>('single', 'double', 'dollar', 'none');

/** The text as one word, in one kind of quoting up to `cut` and in another after it. */
const word = (plain: string, first: Quoting, second: Quoting, cut: number) =>
  changeOfQuoting('none', first) +
  escaped(plain.slice(0, cut), first) +
  changeOfQuoting(first, second) +
  escaped(plain.slice(cut), second) +
  changeOfQuoting(second, 'none');

function read(body: string) {
  const document = new Document('/a.md', body);
  const [{ parsed, http }] = readBlock({ language: 'sh', body, bodyStart: 0 }, document, undefined);
  expect([http?.error, ...parsed.errors].filter(Boolean)).toEqual([]);
  return { document, root: parsed.root as ObjectNode };
}

test('a body is read as it was quoted, and an edit changes only what it says', () =>
  fc.assert(
    fc.property(
      value,
      value,
      text,
      quoting,
      quoting,
      fc.nat(30),
      fc.boolean(),
      (a, b, name, first, second, cut, isTall) => {
        const plain = JSON.stringify({ x: a, y: b }, null, isTall ? 1 : undefined);
        const { document, root } = read(`curl localhost/a -d ${word(plain, first, second, cut)} -s\n`);
        const after = (edits) => valueOf(read(applyEdits(document.text, edits)).root);
        const [x, y] = root.written;
        expect(valueOf(root)).toEqual({ x: a, y: b });
        expect(after([replaceValue(document, x.value, b)])).toEqual({ x: b, y: b });
        expect(after([renameMember(y, name)])).toEqual({ x: a, [name]: b });
        expect(after([wrapInList(document, y, name)])).toEqual({ x: a, [name]: [{ y: b }] });
        expect(after(removeMember(document, root, x))).toEqual({ y: b });
        expect(after(removeMember(document, root, y))).toEqual({ x: a });
        expect(after(insertMembers(document, root, [[name, writerOf(document, root, a)]]))).toEqual({
          x: a,
          y: b,
          [name]: a,
        });
      },
    ),
    SEEDED,
  ));

const PAGE =
  fenced(
    String.raw`$ A=$(curl -sX POST "$API/v1/bookings?limit=1" \
>   -d "{\"saets\": $N, \"deck\": \"top\"}" | jq .)
$ cat <<END | curl -i --json @- localhost/v1/bookings
{ "name": "a", "seats": true }
END
HTTP/1.1 201 Created

{ "seats": 1 }
$ curl -G -d $'deck=\x75p' 'localhost/v1/bookings'`,
    'console',
  ) + fenced('[{ "seats": "two" }]', 'json');

test('a mangled command crashes nothing, and every range lies inside its page', () => {
  const files = { ...FERRIES, '/specimen.json': { apis: ['api'], unannotated: 'infer' } };
  const { workspace, document: original } = fixture(PAGE, { files });
  const marks = fc.constantFrom("'", '"', '\\', '$(', ')', '<<', '`', '|', '\n', '${', ' -d', '&');
  const change = fc.tuple(edit, fc.option(marks)).map(([each, mark]) => ({ ...each, text: mark ?? each.text }));
  return fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 5 }), fc.nat(), async (changes, at) => {
      const mangled = changes.reduce(
        (now, each) => applyEdits(now, [{ ...spanFor(now, each), text: each.text }]),
        original.text,
      );
      const document = new Document(original.path, mangled);
      const { diagnostics } = await checkDocument(workspace, document);
      const offset = at % (mangled.length + 1);
      const spans = [
        ...diagnostics,
        ...(await complete(workspace, document, offset)),
        ...[(await hover(workspace, document, offset)) ?? []].flat(),
        ...(await actions(workspace, document, diagnostics[0] ?? { start: 0, end: 0 })).flatMap(({ edits, path }) =>
          path ? [] : edits,
        ),
      ];
      expect(diagnostics.filter(({ message }) => message.includes('Specimen failed'))).toEqual([]);
      expect(spans.filter(({ start, end }) => !(0 <= start && start <= end && end <= mangled.length))).toEqual([]);
    }),
    { ...SEEDED, numRuns: Math.ceil(SEEDED.numRuns / 3) },
  );
});
