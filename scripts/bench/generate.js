import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { dump } from 'js-yaml';
import { stringify } from 'smol-toml';

const TYPES = 90;
const CAPABILITIES = 8;
const PAGES = 48;
const EXAMPLES_A_PAGE = 6;
const EXAMPLES_ON_THE_LONG_PAGE = 36;
const OPERATIONS = 150;
/** Ten times as many make 96,000 files. */
const RELEASES = 62;
/** One example in so many has a mistake, so that a run which checked nothing cannot give the right result. */
const MISTAKE_EVERY = 50;
const PROSE =
  'A *carrier* **MUST** keep the [manifest](index.md#manifest) with the `consignment` until it is signed for.\n';

const WRITERS = {
  json: (value) => `${JSON.stringify(value, null, 2)}\n`,
  yaml: (value) => dump(value, { noRefs: true }),
  toml: (value) => `${stringify(value)}\n`,
};

const text = { type: 'string', description: 'Free text.' };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const partsOf = (type) => [3 * type + 1, 3 * type + 2].filter((part) => part < TYPES);

function typeSchema(type, addressOf) {
  const parts = partsOf(type).map((part) => [`part_${part}`, { $ref: addressOf(part) }]);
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

function schemas(notation) {
  const capability = (n) => ({
    name: `org.freight.capability_${n}`,
    type: 'object',
    required: ['id', 'loads'],
    properties: {
      id: { ...text, ucp_request: 'omit' },
      loads: { type: 'array', items: { $ref: `types/type_${n + 4}.${notation}` } },
    },
  });
  const extension = (n) => ({
    name: `org.freight.extension_${n}`,
    $defs: {
      [capability(n).name]: {
        allOf: [{ $ref: `capability_${n}.${notation}` }, { properties: { [`extra_${n}`]: text } }],
      },
    },
  });
  return [
    ...times(TYPES, (n) => [`types/type_${n}`, typeSchema(n, (part) => `type_${part}.${notation}`)]),
    ...times(CAPABILITIES, (n) => [`capability_${n}`, capability(n)]),
    ...times(CAPABILITIES, (n) => [`extension_${n}`, extension(n)]),
  ].map(([name, schema]) => [
    `schemas/${name}.${notation}`,
    WRITERS[notation]({ $id: `https://freight.example/${name}.${notation}`, ...schema }),
  ]);
}

const isWrong = (serial) => serial % MISTAKE_EVERY === MISTAKE_EVERY - 1;
const mistakesAmong = (examples) => Math.floor(examples / MISTAKE_EVERY);

function loads(type, serial, wrong) {
  return times(2, (i) => ({ ...typeValue(type, serial), ...(wrong && i === 0 && { grade: 'wrapped' }) }));
}

function section(serial, { notation, annotated, wrong }) {
  const n = serial % CAPABILITIES;
  const op = annotated ? ['read', 'create', 'update'][serial % 3] : 'read';
  const value = { ...(op === 'read' && { id: `C${serial}` }), loads: loads(n + 4, serial, wrong) };
  const name = notation === 'json' ? 'ucp' : 'specimen';
  const direction = op === 'read' ? 'response' : 'request';
  const annotation = annotated
    ? `<!-- ${name}:example schema=capability_${n} op=${op} direction=${direction} -->\n`
    : '';
  const prose = `${PROSE.repeat(5)}\n- ${PROSE}\n`.repeat(3);
  return `## Case ${serial}\n\n${prose}${annotation}\`\`\`${notation}\n${WRITERS[notation](value)}\`\`\`\n\n`;
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** Writes files into a folder that goes at exit. */
function folderOf(files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-bench-')));
  folders.push(folder);
  for (const [name, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A project of about the size of UCP's, with `copies` times its pages. With no annotations, it has no settings either. */
export function generateProject({ copies = 1, notation = 'json', annotated = true } = {}) {
  let serial = 0;
  const next = () => section(serial, { notation, annotated, wrong: isWrong(serial++) });
  const page = (n) => times(n % PAGES === 0 ? EXAMPLES_ON_THE_LONG_PAGE : EXAMPLES_A_PAGE, next).join('');
  const folder = folderOf([
    ...(annotated ? [['specimen.json', '{}']] : []),
    ...schemas(notation === 'toml' ? 'json' : notation),
    ...times(PAGES * copies, (n) => [`docs/page_${n}.md`, page(n)]),
  ]);
  return { folder, examples: serial, mistakes: mistakesAmong(serial) };
}

/** An unannotated project, with the copy of its schemas and pages that each of its releases published. */
export function generatePublished({ copies = 1 } = {}) {
  const project = generateProject({ annotated: false });
  const source = fs.readdirSync(project.folder, { recursive: true }).filter((name) => path.extname(name));
  const at = (name) => path.join(project.folder, name);
  for (let release = 0; release < RELEASES * copies; release++) {
    const version = `${Math.floor(release / 10)}.${release % 10}.0`;
    for (const name of source) {
      const copy = at(name.replace(/^\w+/, `dist/$&/${version}`));
      fs.mkdirSync(path.dirname(copy), { recursive: true });
      // A published schema has its version in its address. A page is the same, so a link spares the disk.
      if (name.endsWith('.md')) fs.linkSync(at(name), copy);
      else fs.writeFileSync(copy, fs.readFileSync(at(name), 'utf8').replace('freight.example/', `$&${version}/`));
    }
  }
  return project;
}

const componentAt = (type) => `#/components/schemas/Type${type}`;
const typeOf = (serial) => (serial % CAPABILITIES) + 4;
const loadsSchema = (serial) => ({ type: 'array', items: { $ref: componentAt(typeOf(serial)) } });

function apiOf(operations, pathItem) {
  return {
    openapi: '3.1.0',
    info: { title: 'Freight', version: '1' },
    servers: [{ url: 'https://freight.example' }],
    paths: Object.fromEntries(times(operations, (n) => [`/depots/${n}/loads`, pathItem(n)])),
    components: { schemas: Object.fromEntries(times(TYPES, (n) => [`Type${n}`, typeSchema(n, componentAt)])) },
  };
}

/** An API, and pages that each show some requests to it, as curl commands or as HTTP messages. */
export function generateRequests({ copies = 1, language }) {
  const pathItem = (serial) => ({
    post: {
      requestBody: { content: { 'application/json': { schema: loadsSchema(serial) } } },
      responses: { 204: { description: 'They are loaded.' } },
    },
  });
  const request = (serial) => {
    const depot = serial % OPERATIONS;
    const body = JSON.stringify(loads(typeOf(depot), serial, isWrong(serial)), null, 2);
    const shown =
      language === 'http'
        ? `POST /depots/${depot}/loads HTTP/1.1\nContent-Type: application/json\n\n${body}`
        : `curl -X POST https://freight.example/depots/${depot}/loads \\\n  -H 'Content-Type: application/json' \\\n  -d '${body}'`;
    return `## Case ${serial}\n\n${PROSE.repeat(15)}\n\`\`\`${language}\n${shown}\n\`\`\`\n\n`;
  };
  const page = (n) => times(EXAMPLES_A_PAGE, (i) => request(n * EXAMPLES_A_PAGE + i)).join('');
  const folder = folderOf([
    ['specimen.json', JSON.stringify({ apis: 'openapi.json', unannotated: 'infer' })],
    ['openapi.json', WRITERS.json(apiOf(OPERATIONS, pathItem))],
    ...times(PAGES * copies, (n) => [`docs/page_${n}.md`, page(n)]),
  ]);
  const examples = PAGES * copies * EXAMPLES_A_PAGE;
  return { folder, examples, mistakes: mistakesAmong(examples) };
}

/** One OpenAPI document, with an example for each operation. */
export function generateApi({ copies = 1, notation = 'yaml', operations = OPERATIONS } = {}) {
  const pathItem = (serial) => {
    const example = loads(typeOf(serial), serial, isWrong(serial));
    const content = { 'application/json': { schema: loadsSchema(serial), example } };
    return { get: { operationId: `listLoads${serial}`, responses: { 200: { description: 'The loads.', content } } } };
  };
  const examples = operations * copies;
  const folder = folderOf([[`openapi.${notation}`, WRITERS[notation](apiOf(examples, pathItem))]]);
  return { folder, examples, mistakes: mistakesAmong(examples) };
}

/** A project of one page, on which every example has a number in quotes. */
export function generateFailingPage({ examples, annotated }) {
  const parcel = {
    type: 'object',
    required: ['kind', 'carrier'],
    properties: { kind: { const: 'parcel' }, carrier: text, weight: { type: 'integer' }, insured: { type: 'boolean' } },
  };
  const annotation = annotated ? '<!-- specimen:example schema=parcel -->\n' : '';
  const block = (n) =>
    `${annotation}\`\`\`json\n{ "kind": "parcel", "carrier": "C${n}", "weight": "${n}", "insured": true }\n\`\`\`\n\n`;
  return folderOf([
    ['specimen.json', JSON.stringify(annotated ? {} : { unannotated: 'infer' })],
    ['schemas/parcel.json', WRITERS.json(parcel)],
    ['docs/page.md', times(examples, block).join('')],
  ]);
}
