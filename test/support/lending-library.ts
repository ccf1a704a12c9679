/** A small lending library's schemas, which most tests of the UCP format share. */

const address = 'https://library.example/schemas';
const text = { type: 'string' };
const extend = (properties) => ({ allOf: [{ $ref: 'loan.json' }, { properties }] });

export const SCHEMAS = {
  'lend/loan': {
    $id: `${address}/lend/loan.json`,
    name: 'org.library.loan',
    title: 'Loan',
    description: 'Books lent to one reader.',
    type: 'object',
    required: ['id', 'status', 'items'],
    additionalProperties: true,
    properties: {
      ucp: { type: 'object', ucp_request: 'omit' },
      id: { ...text, description: 'Given by the library.', ucp_request: { create: 'omit', update: 'required' } },
      status: {
        ...text,
        enum: ['open', 'overdue', 'returned'],
        description: 'Where the loan stands.',
        ucp_request: 'omit',
      },
      items: { type: 'array', minItems: 1, items: { $ref: 'types/item.json' } },
      due: { ...text, format: 'date' },
      reader: { $ref: 'types/reader.json' },
      notices: { type: 'array', items: { $ref: 'types/notice.json' }, ucp_request: 'omit' },
      branch: {
        ...text,
        ucp_response: { transition: { from: 'optional', to: 'omit', description: 'Use "reader" instead.' } },
      },
    },
  },
  'lend/types/item': {
    $id: `${address}/lend/types/item.json`,
    title: 'Item',
    type: 'object',
    required: ['book', 'copies'],
    properties: {
      book: {
        type: 'object',
        required: ['isbn'],
        properties: { isbn: { ...text, pattern: '^\\d{13}$' }, title: text },
      },
      copies: { type: 'integer', minimum: 1, maximum: 9, description: 'How many copies.' },
    },
  },
  'lend/types/reader': {
    type: 'object',
    properties: { first_name: text, street_address: text, email: { ...text, format: 'email' } },
  },
  'lend/types/notice': {
    oneOf: [
      {
        title: 'Fine',
        type: 'object',
        required: ['kind', 'amount'],
        properties: { kind: { const: 'fine' }, amount: { type: 'integer' } },
      },
      {
        title: 'Reminder',
        type: 'object',
        required: ['kind', 'text'],
        properties: { kind: { const: 'reminder' }, text },
      },
    ],
  },
  'lend/delivery': {
    $id: `${address}/lend/delivery.json`,
    name: 'org.library.delivery',
    requires: { protocol: { min: '2026-01-01' } },
    $defs: {
      'org.library.loan': extend({
        delivery: {
          type: 'object',
          description: 'How the books travel.',
          required: ['method'],
          properties: { method: { enum: ['post', 'courier'] }, tracking: { ...text, pattern: '^T\\d+$' } },
          ucp_request: { cancel: 'omit' },
        },
      }),
    },
  },
  'lend/deposit': {
    $id: `${address}/lend/deposit.json`,
    name: 'org.library.deposit',
    $defs: { 'org.library.loan': extend({ deposit: { type: 'integer', ucp_response: 'required' } }) },
  },
  'lend/search': {
    name: 'org.library.search',
    $id: `${address}/lend/search.json`,
    type: 'object',
    $defs: {
      search_request: { type: 'object', required: ['query'], properties: { query: text, limit: { type: 'integer' } } },
      search_response: {
        type: 'object',
        required: ['hits'],
        properties: { hits: { type: 'array', items: { $ref: 'types/item.json' } } },
      },
    },
  },
  anything: { type: 'object' },
};

export const LOAN = { id: 'L1', status: 'open', items: [{ book: { isbn: '9780000000002' }, copies: 1 }] };

/** Fixture options for a project with these schemas, and any other files. */
export function withSchemas(schemas, files = {}) {
  const entries = Object.entries(schemas).map(([name, schema]) => [`/schemas/${name}.json`, schema]);
  return { files: { '/specimen.json': {}, ...Object.fromEntries(entries), ...files } };
}

export const library = withSchemas(SCHEMAS);

export const withScaffold = withSchemas(SCHEMAS, { '/scripts/scaffolds/lend_loan_response.json': LOAN });

/** A page of one annotated block. */
export function block(attributes: string, content) {
  const body = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
  return `<!-- ucp:example ${attributes} -->\n\`\`\`json\n${body}\n\`\`\`\n`;
}
