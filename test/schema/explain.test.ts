import { expect, test } from 'vitest';
import { checkDiagnostics } from '../support/checks';
import { library, withSchemas } from '../support/lending-library';

test('a bad value is reported on the value, in the words of the page', async () => {
  const statuses = await checkDiagnostics(
    `
    <!-- ucp:example schema=lend/loan -->
    ~~~json
    { "id": 7, "status": "overdew", "items": [ ... ] }
    //      ^ error example/invalid: "id" must be a string, not a number
    //                   ^^^^^^^^^ error example/invalid: "status" must be one of "open", "overdue", "returned"; did you mean "overdue"?
    ~~~
    `,
    library,
  );
  expect(statuses).toEqual(['failed']);
});

test('a missing field is reported on the key or the brace of its object, at any depth', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=lend/loan -->
    ~~~json
    { "id": "L1", "items": [{ "book": { "title": "Emma" } }], "...": "..." }
    ^ error example/missing-required: the example lacks the required field "status"
    //                      ^ error example/missing-required: item 1 of "items" lacks the required field "copies"
    //                        ^^^^^^ error example/missing-required: "book" lacks the required field "isbn"
    ~~~
    `,
    library,
  ));

test('a misspelt required key is one mistake, even in a closed object', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=closed -->
    ~~~json
    { "nmae": "a", "size": 1 }
    //^^^^^^ error example/missing-required: the required field "name" is missing, and "nmae" is unknown; did you mean "name"?
    //             ^^^^^^ error example/invalid: "size" is not allowed in the example
    ~~~
    `,
    withSchemas({ closed: { required: ['name'], properties: { name: {} }, additionalProperties: false } }),
  ));

test('of several alternatives, only the one that the discriminator picks speaks', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=lend/loan target=$.notices -->
    ~~~json
    [
      { "kind": "fine", "amount": "3" },
    //                            ^^^ error example/invalid: "amount" must be an integer, not a string
      { "kind": "reminder", "amount": 3 },
      ^ error example/missing-required: item 2 lacks the required field "text"
    //                      ^^^^^^^^ warning example/unknown-field: "amount" is not a field of item 2
      { "kind": "remindr", "text": "Soon" },
    //          ^^^^^^^^^ error example/invalid: "kind" must be one of "fine", "reminder"; did you mean "reminder"?
      { "text": "Soon" },
      ^ error example/missing-required: item 4 lacks the required field "kind"
      5
      ^ error example/invalid: item 5 must be an object, not a number
    ]
    ~~~
    `,
    library,
  ));

test('an alternative that knows none of the fields shown does not speak for one that does', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=parts -->
    ~~~json
    [
      { "metal": "tin" },
    //           ^^^^^ error example/invalid: "metal" must be one of "brass", "steel"
      { "metl": "brass" },
    //  ^^^^^^ error example/missing-required: the required field "metal" is missing, and "metl" is unknown; did you mean "metal"?
      {}
      ^ error example/missing-required: item 3 needs one of "link" or "metal"
    ]
    ~~~
    `,
    withSchemas({
      parts: {
        items: {
          oneOf: [
            { required: ['link'], properties: { link: { type: 'string' } } },
            { required: ['metal'], properties: { metal: { enum: ['brass', 'steel'] } }, additionalProperties: false },
          ],
        },
      },
    }),
  ));

test('a missing field that would tell alternatives apart is the one mistake', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=part -->
    ~~~json
    { "size": 3 }
    ^ error example/missing-required: the example lacks the required field "metal"
    ~~~
    `,
    withSchemas({
      part: {
        required: ['metal'],
        properties: { size: {} },
        oneOf: [{ properties: { metal: { const: 'brass' } } }, { properties: { metal: { const: 'steel' } } }],
      },
    }),
  ));

const totals = {
  type: 'array',
  contains: { type: 'object', required: ['kind'], properties: { kind: { const: 'total' } } },
  maxContains: 1,
  items: {
    type: 'object',
    properties: { kind: { type: 'string' }, sum: { type: 'integer' }, label: {} },
    if: { required: ['kind'], properties: { kind: { not: { enum: ['total', 'tax'] } } } },
    then: { required: ['label'] },
  },
};

test('a conditional says why it applies, and knock-on effects stay quiet', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=totals -->
    ~~~json
    [{ "kind": "total" }, { "kind": "tip" }]
    //                    ^ error example/missing-required: item 2 needs "label" when "kind" is "tip"
    ~~~
    <!-- ucp:example schema=totals -->
    ~~~json
    [{ "kind": "totl" }]
    //         ^^^^^^ error example/invalid: "kind" must be "total" in some item of the example; did you mean "total"?
    ~~~
    <!-- ucp:example schema=totals -->
    ~~~json
    [{ "kind": 5 }]
    //         ^ error example/invalid: "kind" must be a string, not a number
    ~~~
    <!-- ucp:example schema=totals -->
    ~~~json
    [{ "kind": "tax" }]
    ^ error example/invalid: the example must have exactly 1 item whose "kind" is "total", but has none
    ~~~
    `,
    withSchemas({ totals }),
  ));

test('bounds, patterns, keys and exclusions are each put in words', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=rules -->
    ~~~json
    {
      "count": 1.5,
    //         ^^^ error example/invalid: "count" must be an integer, not 1.5
      "price": 19.99, "code": "ab",
    //                        ^^^^ error example/invalid: "code" must match the pattern ^[A-Z]+$, as "GB" does
      "tags": ["a", "a"],
    //              ^^^ error example/invalid: item 2 of "tags" repeats item 1 of "tags"; the items must all differ
      "map": { "Bad": 1 },
    //         ^^^^^ error example/invalid: the key "Bad" must match the pattern ^[a-z]+$
      "key": { "secret": "..." },
    //         ^^^^^^^^ error example/invalid: "secret" is not allowed in "key"
      "either": {},
      ^^^^^^^^ error example/missing-required: "either" needs one of "a" or "b"
      "card": { "number": 1 }
      ^^^^^^ error example/missing-required: "card" needs "expiry" when it has "number"
    }
    ~~~
    `,
    withSchemas({
      rules: {
        properties: {
          count: { type: 'integer', maximum: 1 },
          price: { multipleOf: 0.01 },
          code: { pattern: '^[A-Z]+$', examples: ['GB'] },
          tags: { uniqueItems: true },
          map: { propertyNames: { pattern: '^[a-z]+$' } },
          key: { not: { anyOf: [{ required: ['private'] }, { required: ['secret'] }] } },
          either: { anyOf: [{ required: ['a'] }, { required: ['b'] }] },
          card: { dependentRequired: { number: ['expiry'] } },
        },
      },
    }),
  ));

test('__proto__ and its like are ordinary keys', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=odd -->
    ~~~json
    { "__proto__": 1, "valueOf": [{ "toString": 1 }, { "toString": 2 }] }
    ^ error example/missing-required: the example lacks the required field "constructor"
    //             ^ error example/invalid: "__proto__" must be a string, not a number
    ~~~
    `,
    withSchemas({
      odd: '{"required":["constructor"],"properties":{"__proto__":{"type":"string"},"valueOf":{"uniqueItems":true}}}',
    }),
  ));
