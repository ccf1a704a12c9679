import { expect, test } from 'vitest';
import { checkDiagnostics } from '../support/checks';
import { library } from '../support/lending-library';

const WRONG = 'error example/invalid: "first_name" must be a string, not a number';

test.each(['\n', '\r\n', '\r'])(
  'fences are found in tabs, admonitions, lists, quotes and HTML, with %j line breaks',
  async (eol) => {
    const statuses = await checkDiagnostics(
      `
    ---
    title: Front matter
    ---
    === "Tab"

        <!-- ucp:example schema=lend/types/reader -->
        '''json
        { "first_name": 1 }
    //                  ^ ${WRONG}
        '''

        !!! note
            > <!-- ucp:example schema=lend/types/reader -->
            >
            > '''json
            > {
            >   "first_name": 1
    //                        ^ ${WRONG}
            > }
            > '''

    1. <!-- ucp:example schema=lend/types/reader -->
       '''json
       { "first_name": 1 }
    //                 ^ ${WRONG}
       '''

    <details><summary>😀</summary>
    <!-- ucp:example schema=lend/types/reader -->
    '''json
    { "street_address": "😀", "first_name": 1 }
    //                                      ^ ${WRONG}
    '''
    </details>

    \t<!-- ucp:example schema=lend/types/reader -->
    \t'''json
    \t{ "first_name": 1 }
    //               ^ ${WRONG}
    \t'''
    `,
      { ...library, eol },
    );
    expect(statuses).toEqual(Array(5).fill('failed'));
  },
);

test('an annotation inside a fence is plain text', async () => {
  const statuses = await checkDiagnostics(
    `
    ~~~~markdown
    <!-- ucp:example schema=nowhere -->
    '''json
    {}
    '''
    ~~~~
    `,
    library,
  );
  expect(statuses).toEqual([]);
});

test('a fence spelled otherwise is checked if annotated, and is only a warning if not', async () => {
  const missing =
    'annotation/missing: this JSON block needs <!-- ucp:example schema=PATH --> or <!-- ucp:example skip reason="why" --> above it';
  const statuses = await checkDiagnostics(
    `
    <!-- ucp:example schema=lend/types/reader -->
    ~~~~JSONC title="a"
    { "first_name": 1 }
    //              ^ ${WRONG}
    ~~~~

    ~~~json
    ^^^^^^^ warning ${missing}
    {}
    ~~~

    '''json
    ^^^^^^^ error ${missing}
    {}
    '''
    `,
    library,
  );
  expect(statuses).toEqual(['failed', 'error']);
});

test('outside the docs, annotations are demanded only in a page that has one', async () => {
  const statuses = await checkDiagnostics(
    `
    //- /README.md
    '''json
    { not: json }
    '''
    //- /NOTES.md
    <!-- ucp:example skip reason="a sketch" -->
    '''json
    { not: json }
    '''
    '''json
    ^^^^^^^ error annotation/missing: this JSON block needs <!-- ucp:example schema=PATH --> or <!-- ucp:example skip reason="why" --> above it
    {}
    '''
    `,
    library,
  );
  expect(statuses).toEqual(['skipped', 'error']);
});

test('an unrelated repository gets nothing', async () => {
  const files = { '/source/schemas/a.json': { type: 'object' } };
  expect(await checkDiagnostics("'''json\n{ oops\n'''\n//- /data.json\n{ oops", { files })).toEqual([]);
});

test('a UCP checkout needs no set-up', async () => {
  const files = { '/source/schemas/a.json': { properties: { b: { ucp_request: 'omit' } } } };
  expect(await checkDiagnostics("<!-- ucp:example schema=a -->\n'''json\n{ \"b\": 1 }\n'''", { files })).toEqual([
    'passed',
  ]);
});

test('an annotation that no JSON block follows is a warning, and an open fence an error', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=anything -->
    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning annotation/dangling: this annotation checks nothing: no JSON block follows it; only blank lines may come between
    Prose.

    <!-- ucp:example schema=anything -->
    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning annotation/dangling: this annotation checks nothing: the block after it is marked "yaml", not "json"; specimen:example reads such a block
    '''yaml
    a: 1
    '''

    <!-- ucp:example schema=anything -->
    '''json
    ^^^^^^^ error example/syntax: this fence is never closed
    { "a": 1 }

    More prose.
    `,
    library,
  ));

test('quotes nested past all reason do not hide the rest of the page', async () => {
  const page = `${'> '.repeat(500)}deep\n\n${'- '.repeat(500)}deep\n\n<!-- ucp:example schema=anything -->\n'''json\n{ "a": 1 }\n'''`;
  expect(await checkDiagnostics(page, library)).toEqual(['passed']);
});

test.each([
  ['a row of tildes in indented text', '    foo(bar)\n    ~~~^^^^^\n'],
  ['a row of tildes in HTML', '<pre>\n~~~~~\n</pre>\n'],
  ['a fence left open in a list item', "- '''sh\n  make\n"],
  ['a fence left open in a tab', `=== "Tab"\n\n    '''sh\n    make\n`],
])('%s does not hide the examples below it', async (_, before) => {
  const page = `Text\n\n${before}\n<!-- ucp:example schema=anything -->\n'''json\n{ "a": 1 }\n'''`;
  expect(await checkDiagnostics(page, library)).toEqual(['passed']);
});

test('an annotation over two lines is one error', () =>
  checkDiagnostics(
    `
    <!-- ucp:example schema=anything
    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error annotation/invalid: an annotation must end with --> on the line where it starts
         op=create -->
    ~~~json
    {}
    ~~~
    `,
    library,
  ));
