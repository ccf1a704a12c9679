import fc from 'fast-check';

export const SEEDED = { seed: 20260408, numRuns: Number(process.env.SPECIMEN_RUNS ?? 80) };

// Few names and values, so that random schemas and random data have something to say to each other.
const name = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(0, 1, 2.5, 'a', 'bb', true, null);

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { noNullPrototype: true }),
  ),
}));

export const { schema } = fc.letrec((tie) => {
  const inner = tie('schema');
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const size = fc.nat(2);
  const leaves = [
    fc.record({ type: fc.constantFrom('object', 'array', 'string', 'integer', 'number', ['null', 'boolean']) }),
    fc.record({ const: value }),
    fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1 }) }),
    fc.record({ required: fc.uniqueArray(name, { maxLength: 2 }) }),
    fc.record(
      {
        minItems: size,
        maxItems: size,
        uniqueItems: fc.boolean(),
        minProperties: size,
        minimum: size,
        maxLength: size,
      },
      { requiredKeys: [] },
    ),
    fc.record(
      { dependentRequired: fc.record({ a: fc.constant(['b']) }), pattern: fc.constant('^b') },
      { requiredKeys: [] },
    ),
  ];
  const branches = [
    fc.record(
      { properties: fc.dictionary(name, inner), additionalProperties: fc.oneof(inner, fc.constant(false)) },
      { requiredKeys: ['properties'] },
    ),
    fc.record({ prefixItems: list, items: inner }, { requiredKeys: [] }),
    fc.record(
      { contains: inner, minContains: fc.integer({ min: 1, max: 2 }), maxContains: fc.constant(2) },
      { requiredKeys: ['contains'] },
    ),
    fc.record({ allOf: list }),
    fc.record({ anyOf: list }),
    fc.record({ oneOf: list }),
    fc.record({ not: inner }),
    fc.record({ if: inner, then: inner, else: inner }, { requiredKeys: ['if', 'then'] }),
  ];
  return { schema: fc.oneof({ maxDepth: 4, depthSize: 'medium' }, fc.oneof(...leaves), ...branches) };
});

export function pathsIn(data, path = []) {
  const children = typeof data === 'object' && data !== null ? Object.entries(data) : [];
  return [
    path,
    ...children.flatMap(([key, child]) => pathsIn(child, [...path, Array.isArray(data) ? Number(key) : key])),
  ];
}

/** A copy with what is at `path` replaced by `change(old)`, or removed if that is undefined. */
export function changed(data, [step, ...rest], change) {
  if (step === undefined) return change(data);
  const child = changed(data[step], rest, change);
  if (Array.isArray(data)) return child === undefined ? data.toSpliced(step, 1) : data.with(step, child);
  return { ...data, [step]: child };
}

export const elide = (old) =>
  Array.isArray(old) ? ['...'] : typeof old === 'object' && old !== null ? { '...': '...' } : '...';

const SCRAPS = [
  '"',
  '{',
  '}',
  '[',
  ']',
  ',',
  ':',
  '...',
  '"..."',
  '//',
  '/*',
  '\n',
  '\r\n',
  '\r',
  '\n\n',
  '```',
  '```json\n',
  '~~~',
  '> ',
  '- ',
  '    ',
  '\t',
  '<!--',
  '-->',
  '<!-- ucp:example ',
  ' skip',
  '=',
  '$.',
  '{{',
  '“',
  '…',
  '😀',
  '\\',
  'GET /\n',
  '7',
  'null',
  '"id": ',
];

/** An edit for any text: where, as a share of its length; how much to cut; and what to put in. */
export const edit = fc.record({
  at: fc.nat(1000).map((n) => n / 1000),
  cut: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(40)),
  text: fc.constantFrom('', ...SCRAPS),
});

export function spanFor(text, { at, cut }) {
  // An editor never puts its cursor inside a CRLF or a surrogate pair.
  const whole = (offset) =>
    /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1)) ? offset - 1 : offset;
  const start = whole(Math.floor(at * text.length));
  return { start, end: Math.max(start, whole(Math.min(text.length, start + cut))) };
}
