/** A small specification that takes a check down its usual paths. What it leaves out is only slower to start. */

const HOME = 'https://ferry.example/schemas/';
const text = { type: 'string' };
const to = ($ref) => ({ $ref });
const object = (properties, rest) => ({ type: 'object', properties, ...rest });
const fare = { type: 'array', items: to('types/fare.json'), minItems: 1 };

const SCHEMAS = {
  ucp: { $defs: { members: object({ version: { ...text, pattern: '^\\d{4}(-\\d\\d){2}$' } }) } },
  crossing: object(
    {
      ucp: object({ capabilities: { type: 'object', propertyNames: text, additionalProperties: { type: 'array' } } }),
      id: { ...text, ucp_request: { create: 'omit', update: 'required' } },
      port: { ...text, format: 'uri' },
      fares: { ...fare, contains: object({ kind: { const: 'foot' } }) },
      berth: to('types/berth.json'),
      seats: { type: 'array', uniqueItems: true, items: { ...text, minLength: 1, maxLength: 3 } },
      load: object(
        { tons: { maximum: 40, exclusiveMinimum: 0 }, cars: {} },
        { minProperties: 1, dependentRequired: { cars: ['tons'] }, additionalProperties: false },
      ),
      notes: { type: 'array', items: { oneOf: [to('#/$defs/delay'), to('#/$defs/refusal')] } },
    },
    {
      name: 'example.ferry.crossing',
      required: ['id'],
      $defs: {
        delay: object({ kind: { const: 'delay' }, until: { ...text, format: 'date-time' } }),
        refusal: object({ kind: { const: 'refusal' }, path: { ...text, description: 'An RFC 9535 JSONPath.' } }),
      },
    },
  ),
  pets: {
    name: 'example.ferry.pets',
    $defs: {
      'example.ferry.crossing': { allOf: [to('crossing.json'), object({ pets: { type: 'integer' }, fares: fare })] },
    },
  },
  timetable: { $defs: { search_request: object({ day: text }), search_response: to('crossing.json') } },
  'types/fare': object(
    { kind: { enum: ['foot', 'car'] }, pence: { type: 'integer' } },
    { if: object({ kind: { const: 'car' } }), then: object({ pence: { minimum: 1 } }), not: { required: ['pounds'] } },
  ),
  'types/berth': object({ kind: text }, { required: ['kind'] }),
  'types/cabin': { allOf: [to('berth.json'), object({ kind: { const: 'cabin' }, deck: text })] },
};

const crossing = to('../schemas/crossing.json');
const content = { 'application/json': { schema: to('#/components/schemas/answer') } };
const responses = { 200: { description: 'Done', content } };
const info = { title: 'Ferry', version: '1' };
const APIS = {
  rest: {
    openapi: '3.1.0',
    info,
    servers: [{ url: '{base}', variables: { base: { default: 'https://ferry.example/v1' } } }],
    paths: {
      '/crossings/{id}': {
        parameters: [{ name: 'id', in: 'path', required: true, schema: text }],
        put: { operationId: 'update_crossing', requestBody: { content }, responses },
      },
    },
    components: { schemas: { answer: { oneOf: [crossing, object({ fault: text })] } } },
  },
  rpc: {
    openrpc: '1.3.2',
    info,
    methods: [
      {
        name: 'create_crossing',
        params: ['crossing', 'day'].map((name) => ({ name, required: true, schema: name === 'day' ? text : crossing })),
        result: { name: 'crossing', schema: crossing },
      },
    ],
  },
};

const BOOKED = {
  ucp: { version: '{{ ucp_version }}', capabilities: { 'example.ferry.pets': [{}] } },
  id: 'c1',
  port: 'urn:port:%41',
  fares: [{ kind: 'foot', pence: 0 }, { kind: 'car', pence: 900, pnce: 1 }, '...'],
  berth: { kind: 'cabin', deck: 'B' },
  pets: 1,
  seats: ['1A', '1B'],
  load: { tons: 2, cars: 1 },
  notes: ['$.fares[?@.pence > 0].kind', "$.fare[*]['kind']"].map((path) => ({ kind: 'refusal', path })),
};

const MISTAKEN = {
  id: 7,
  fares: [{ kind: 'fot' }],
  load: { tons: 41, vans: 1 },
  notes: [{ kind: 'delay', until: '2026-01-15T09:30:00Z' }, { kind: 'storm' }],
};

const block = (attributes, body, head = '') =>
  `<!-- ucp:example ${attributes} -->\n\`\`\`json\n${head}${typeof body === 'string' ? body : JSON.stringify(body)}\n\`\`\``;
const call = { method: 'tools/call', params: { name: 'create_crossing', arguments: { crossing: { pets: 1 } } } };
const PAGE = [
  '# Crossings\n\n> Book early.\n\n1. Pick a day.\n   - Any will do.',
  block('schema=crossing', BOOKED),
  block('schema=crossing', '{ "id": "c1", "fares": [ ... ], "...": "..." } // The rest is as before.'),
  block('schema=crossing target=$.fares', [{ kind: 'foot' }, '...']),
  block('schema=crossing', MISTAKEN),
  block('schema=crossing', '{ "id": "c\\u0031", "pets": 1, }'),
  '<!-- Not annotated yet. -->\n```json\n{ "id": "c2" }\n```',
  '```http\nPUT /crossing/c1\n\nPUT /crossings/{id}\n\nHTTP/1.1 404 Not Found\n```',
  block('schema=timetable op=search direction=request', { day: 'Monday' }),
  '=== "Request"',
  block('schema=crossing op=update direction=request', { id: 'c1' }, 'PUT /crossings/c1 HTTP/1.1\nHost: a.example\n\n'),
  '### Response',
  `\`\`\`http\nHTTP/1.1 200 OK\nContent-Type: application/json\n\n${JSON.stringify(BOOKED)}\n\`\`\``,
  block('skip reason="another service"', '', 'GET /tides?day=1'),
  block('schema=crossing op=create direction=request extract=$.params.arguments.crossing', {
    jsonrpc: '2.0',
    id: 1,
    ...call,
  }),
  block('schema=crossing target=$.pets extract=$.id', { jsonrpc: '2.0', id: 1, result: { structuredContent: BOOKED } }),
].join('\n\n');

const inFolder = (folder, values, more = () => ({})) =>
  Object.entries(values).map(([name, value]) => [
    `${folder}/${name}.json`,
    JSON.stringify({ ...more(name), ...value }),
  ]);

export const REHEARSAL_FILES = [
  ...inFolder('source/schemas', SCHEMAS, (name) => ({ $id: `${HOME}${name}.json` })),
  ...inFolder('source/services', APIS),
  ...inFolder('scripts/scaffolds', { crossing_response: { id: 'c0', fares: [{ kind: 'foot' }] } }),
  ['docs/crossings.md', `${PAGE}\n`],
  ['docs/index.md', '# Ferry\n'],
  ['.gitignore', 'site/\n'],
];
