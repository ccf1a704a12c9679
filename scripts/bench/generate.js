import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const TYPES = 90;
const CAPABILITIES = 8;
const PAGES = 48;
const EXAMPLES_A_PAGE = 6;
const EXAMPLES_ON_THE_LONG_PAGE = 36;
const PROSE =
  'A *carrier* **MUST** keep the [manifest](index.md#manifest) with the `consignment` until it is signed for.\n';

const text = { type: 'string', description: 'Free text.' };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const partsOf = (type) => [3 * type + 1, 3 * type + 2].filter((part) => part < TYPES);

function typeSchema(type) {
  const parts = partsOf(type).map((part) => [`part_${part}`, { $ref: `type_${part}.json` }]);
  return {
    type: 'object',
    required: ['code', `label_${type}`],
    properties: {
      code: { ...text, pattern: '^[A-Z]+-\\d+$' },
      [`label_${type}`]: text,
      grade: { enum: ['loose', 'boxed', `class_${type}`] },
      weight: { type: 'integer', minimum: 0, ucp_request: { create: 'optional', update: 'omit' } },
      link: { ...text, format: 'uri' },
      ...Object.fromEntries(parts),
    },
    allOf: [{ if: { required: ['grade'], properties: { grade: { const: 'loose' } } }, then: { required: ['link'] } }],
  };
}

function typeValue(type, serial) {
  const parts = partsOf(type).map((part) => [`part_${part}`, typeValue(part, serial)]);
  return { code: `BOX-${serial}`, [`label_${type}`]: `Crate ${serial}`, grade: 'boxed', ...Object.fromEntries(parts) };
}

function schemas() {
  const capability = (n) => ({
    name: `org.freight.capability_${n}`,
    type: 'object',
    required: ['id', 'loads'],
    properties: {
      id: { ...text, ucp_request: 'omit' },
      loads: { type: 'array', items: { $ref: `types/type_${n + 4}.json` } },
    },
  });
  const extension = (n) => ({
    name: `org.freight.extension_${n}`,
    $defs: {
      [capability(n).name]: { allOf: [{ $ref: `capability_${n}.json` }, { properties: { [`extra_${n}`]: text } }] },
    },
  });
  return [
    ...times(TYPES, (n) => [`types/type_${n}`, typeSchema(n)]),
    ...times(CAPABILITIES, (n) => [`capability_${n}`, capability(n)]),
    ...times(CAPABILITIES, (n) => [`extension_${n}`, extension(n)]),
  ].map(([name, schema]) => [
    `schemas/${name}.json`,
    JSON.stringify({ $id: `https://freight.example/${name}.json`, ...schema }, null, 2),
  ]);
}

function section(serial) {
  const n = serial % CAPABILITIES;
  const op = ['read', 'create', 'update'][serial % 3];
  const value = { id: op === 'read' ? `C${serial}` : undefined, loads: times(2, () => typeValue(n + 4, serial)) };
  const annotation = `<!-- ucp:example schema=capability_${n} op=${op} direction=${op === 'read' ? 'response' : 'request'} -->`;
  return `## Case ${serial}\n\n${`${PROSE.repeat(5)}\n- ${PROSE}\n`.repeat(3)}${annotation}\n\`\`\`json\n${JSON.stringify(value, null, 2)}\n\`\`\`\n\n`;
}

/** Writes a project of about the size of UCP's, with `copies` times its pages, into a folder that goes at exit. */
export function generateProject(copies = 1) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-bench-')));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  let serial = 0;
  const page = (n) =>
    times(n % PAGES === 0 ? EXAMPLES_ON_THE_LONG_PAGE : EXAMPLES_A_PAGE, () => section(serial++)).join('');
  const files = [
    ['specimen.json', '{}'],
    ...schemas(),
    ...times(PAGES * copies, (n) => [`docs/page_${n}.md`, page(n)]),
  ];
  for (const [name, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return { folder, examples: serial };
}
