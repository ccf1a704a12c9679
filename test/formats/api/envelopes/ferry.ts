import { checkPath } from '../../../../server/src/workspace/check';
import { fixture } from '../../../support/fixture';

const text = { type: 'string' };
const whole = { type: 'integer' };
const BOOKING = { $ref: '../schemas/booking.json' };
export const json = (schema: unknown, type = 'application/json') => ({ content: { [type]: { schema } } });
const response = (schema: unknown, type?: string) => ({ description: 'The outcome', ...json(schema, type) });

export const REST = {
  openapi: '3.1.0',
  info: { title: 'Ferries', version: '1.0.0' },
  servers: [{ url: 'https://api.ferries.test/v1' }],
  paths: {
    '/bookings': {
      get: {
        parameters: [
          { name: 'limit', in: 'query', description: 'How many to list.', schema: { ...whole, maximum: 50 } },
          { name: 'deck', in: 'query', schema: { enum: ['upper', 'lower'] } },
          { name: 'piers', in: 'query', schema: { type: 'array', items: whole } },
          { name: 'paid', in: 'query', schema: { type: 'boolean' } },
          { name: 'after', in: 'query', schema: { ...text, format: 'date-time' } },
        ],
        responses: { 200: response({ type: 'array', items: BOOKING }) },
      },
      post: {
        operationId: 'createBooking',
        summary: 'Book a crossing',
        requestBody: json(BOOKING),
        responses: {
          201: response({ oneOf: [BOOKING, { $ref: '../schemas/refusal.json' }] }),
          '4XX': response({ $ref: '../schemas/refusal.json' }, 'application/problem+json'),
        },
      },
    },
    '/bookings/{number}': {
      parameters: [{ name: 'number', in: 'path', required: true, description: 'On the ticket.', schema: whole }],
      get: { responses: { 200: response(BOOKING), default: response({ $ref: '../schemas/refusal.json' }) } },
    },
    '/bookings/search': { post: { responses: { 200: { description: 'Found' } } } },
    '/port-calls/{name}:close': { post: { responses: { 204: { description: 'Closed' } } } },
  },
};

const RPC = {
  openrpc: '1.3.2',
  info: { title: 'Ferries', version: '1.0.0' },
  methods: [
    {
      name: 'book_crossing',
      summary: 'Book a crossing',
      params: [
        { name: 'booking', required: true, schema: BOOKING },
        { $ref: '#/components/contentDescriptors/pier' },
        { name: 'remark', schema: text },
      ],
      result: { name: 'booking', schema: BOOKING },
    },
    { name: 'count_seats', paramStructure: 'by-position', params: [], result: { name: 'seats', schema: whole } },
  ],
  components: {
    contentDescriptors: { pier: { name: 'pier', required: true, description: 'Where it leaves.', schema: whole } },
  },
};

export const FERRIES = {
  '/specimen.json': { apis: ['api'] },
  '/api/rest.json': REST,
  '/api/rpc.json': RPC,
  '/schemas/booking.json': {
    type: 'object',
    required: ['name', 'seats'],
    properties: {
      number: { ...whole, readOnly: true },
      name: text,
      seats: { ...whole, description: 'One for each passenger.' },
      deck: { enum: ['upper', 'lower'] },
    },
  },
  '/schemas/refusal.json': { type: 'object', required: ['reason'], properties: { reason: text } },
  '/schemas/message.json': {
    type: 'object',
    required: ['jsonrpc'],
    additionalProperties: { $ref: '#/$defs/any' },
    $defs: { any: { additionalProperties: { $ref: '#/$defs/any' } } },
  },
};

export const fenced = (body: string, language = 'http') => `'''${language}\n${body}\n'''\n\n`;
export const rpc = (members: string) => fenced(`{ "jsonrpc": "2.0", ${members} }`, 'jsonl');

/** Each finding on the page, as its code and the text that it marks. */
export async function marked(page: string, files = {}, eol?: string) {
  const { workspace, document } = fixture(page, { files: { ...FERRIES, ...files }, eol });
  const { diagnostics } = await checkPath(workspace, document.path);
  return diagnostics.map((each) => `${each.code} ${document.slice(each)}`);
}
