import { describe, expect, test } from 'vitest';
import { painted, tokenize, tokenizeMdx, tokenizeWithoutSpecimen } from './tokenize';

const ANNOTATION = '<!-- ucp:example schema=sky/target target=$.a[0] -->';
const prefixed = (prefix: string, text: string) => text.replace(/^/gm, prefix);
const example = (body: string, fence = '```', language = 'json') =>
  `${ANNOTATION}\n${fence}${language}\n${body}\n${fence}`;

const places = {
  'a plain fence': (body: string) => example(body),
  'a tilde fence': (body: string) => example(body, '~~~'),
  'a jsonc fence': (body: string) => example(body, '````', 'jsonc'),
  'a MkDocs tab': (body: string) => `=== "Request"\n\n${prefixed('    ', example(body))}`,
  'a tab in an admonition': (body: string) =>
    `!!! note\n\n    === "A"\n\n${prefixed('        ', example(body, '~~~'))}`,
  'a list': (body: string) => `- First:\n\n${prefixed('  ', example(body))}`,
  'a quote': (body: string) => prefixed('> ', example(body)),
};

describe.each(Object.entries(places))('in %s', (_, place) => {
  function paint(body: string) {
    const tokens = tokenize(`${place(body)}\n\n# After`);
    expect(painted(tokens, 'invalid')).toEqual([]);
    expect(painted(tokens, 'entity.name.section')).toEqual(['After']);
    return (scope: string) => painted(tokens, scope);
  }

  test('the annotation has a name, attributes and values', () => {
    const textOf = paint('{}');
    expect(textOf('entity.name.tag')).toEqual(['ucp:example']);
    expect(textOf('entity.other.attribute-name')).toEqual(['schema', 'target']);
    expect(textOf('string.unquoted')).toEqual(['sky/target', '$.a[0]']);
  });

  test('elisions are marks', () => {
    const textOf = paint('{\n  "a": { ... },\n  "b": [ ... ],\n  "c": "...",\n  "...": "...",\n  "d": "wait..."\n}');
    expect(textOf('keyword.control.elision')).toEqual(['...', '...', '"..."', '"..."', '"..."']);
    expect(textOf('support.type.property-name')).toEqual(['a', 'b', 'c', 'd']);
  });

  test('variables are coloured, bare, in a string or in HTTP', () => {
    const textOf = paint('PUT /{{ base }}/a\nVersion: {{ v }}\n\n{ "a": {{ count }}, "b": "v{{ucp_version}}" }');
    expect(textOf('variable')).toEqual(['{{ base }}', '{{ v }}', '{{ count }}', '{{ucp_version}}']);
  });

  test('an HTTP request is not JSON, and its body is', () => {
    const textOf = paint('PUT /targets/{id} HTTP/1.1\nAccept: */*\nLink: <a>; rel="[x\n\n{ "a": 1 }');
    expect(textOf('keyword.control.method')).toEqual(['PUT']);
    expect(textOf('string.unquoted.target')).toEqual(['/targets/{id}']);
    expect(textOf('entity.name.tag.header')).toEqual(['Accept', 'Link']);
    expect(textOf('support.type.property-name')).toEqual(['a']);
  });

  test('an HTTP response may have no body', () => {
    const textOf = paint('HTTP/1.1 204 No Content\nETag: "7"');
    expect(textOf('constant.numeric')).toEqual(['204']);
    expect(textOf('string.unquoted.header')).toEqual(['"7"']);
  });
});

test.each(['{ "a": { ... } }', '{ "a": {{ count }} }', 'GET /targets/{id} HTTP/1.1'])(
  'VS Code alone paints %s as invalid',
  (body) => {
    expect(painted(tokenizeWithoutSpecimen(example(body)), 'invalid')).not.toEqual([]);
  },
);

test('real mistakes stay invalid', () => {
  expect(painted(tokenize(example('{ "a": [ .. ], b }')), 'invalid').join('')).toBe('..b');
});

test('a skip and its reason are coloured, and an unclosed reason ends with the comment', () => {
  const tokens = tokenize('<!-- ucp:example skip reason="skip a=b" -->\n<!-- ucp:example skip reason="x -->\n# After');
  expect(painted(tokens, 'keyword.control.skip')).toEqual(['skip', 'skip']);
  expect(painted(tokens, 'string.quoted')).toEqual(['"skip a=b"', '"x ']);
  expect(painted(tokens, 'entity.name.section')).toEqual(['After']);
});

test.each([
  '<!-- an ordinary comment, a=b -->',
  '<!-- ucp:examples a=b -->',
  `Write \`${ANNOTATION}\` first... {{ name }}`,
  `\`\`\`text\n${ANNOTATION}\nGET / HTTP/1.1\n{ ... }\n\`\`\``,
  '```json\n{ "a": [1, "GET /"] } // ... {{ name }}\n```',
])('%j is left as it was', (page) => {
  expect(tokenize(page)).toEqual(tokenizeWithoutSpecimen(page));
});

test.each([
  ['Markdown', '<!-- specimen:example schema=sky/target partial invalid-->', tokenize],
  ['Markdown', '{/* specimen:example schema=sky/target partial invalid */}', tokenize],
  ['MDX', '{/* specimen:example partial invalid schema=sky/target*/}', tokenizeMdx],
  ['MDX', '<Tab>\n  { /* specimen:example schema=sky/target partial invalid', tokenizeMdx],
])('in %s, %j is coloured, and so is the block below it', (_, annotation, tokenizer) => {
  const tokens = tokenizer(`${annotation}\n\n~~~json\n{ "a": { ... }, "b": {{ count }} }\n~~~\n\n# After`);
  expect(painted(tokens, 'entity.name.tag.specimen')).toEqual(['specimen:example']);
  expect(painted(tokens, 'string.unquoted.specimen')).toEqual(['sky/target']);
  expect(painted(tokens, 'keyword.control')).toEqual(['partial', 'invalid', '...']);
  expect(painted(tokens, 'variable.other.template')).toEqual(['{{ count }}']);
  expect(painted(tokens, 'entity.name.section')).toEqual(['After']);
});

test('in MDX, an annotation that is shown as code is not coloured', () => {
  const tokens = tokenizeMdx('~~~text\n{/* specimen:example schema=a */}\n~~~');
  expect(painted(tokens, 'entity.name.tag')).toEqual([]);
});

test.each([(text) => text, (text) => prefixed('> ', text), (text) => `=== "Request"\n\n${prefixed('    ', text)}`])(
  'an http fence is coloured, but for a body that is not JSON (%#)',
  (place) => {
    const body = 'POST /a HTTP/1.1\nAccept: */*\n\n{ "a": [ ... ] }\n\nHTTP/1.1 200 OK\n\ndata: { "b": 1 }\nc=[1&d="';
    const tokens = tokenize(`${place(`~~~http\n${body}\n~~~`)}\n\n# After`);
    expect(painted(tokens, 'keyword.control')).toEqual(['POST', '...']);
    expect(painted(tokens, 'entity.name.tag.header')).toEqual(['Accept', 'data']);
    expect(painted(tokens, 'support.type.property-name')).toEqual(['a', 'b']);
    expect(painted(tokens, 'invalid')).toEqual([]);
    expect(painted(tokens, 'entity.name.section')).toEqual(['After']);
  },
);
