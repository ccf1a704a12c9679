import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkJson, specimen, tempFolder } from '../support/disk';
import { block, library, LOAN, SCHEMAS, withSchemas } from '../support/lending-library';

const GOOD = block('schema=lend/loan', LOAN);
const BAD = block('schema=lend/loan', '{ "id": 7, "status": "open", "items": [ ... ] }');
const WARNED = block('schema=lend/loan', { ...LOAN, due: 'soon' });
const project = (files) => tempFolder({ ...library.files, ...files });
const filesIn = ({ examples }) => examples.map(({ file }) => file);

test("text output has a code frame, and ends on the reference's line", async () => {
  const { root } = project({ 'docs/a.md': BAD + GOOD + block('skip reason="a"', {}) });
  expect(await specimen(root, ['check'])).toEqual({
    exit: 1,
    stderr: '',
    stdout: `docs/a.md:3:9 error example/invalid: "id" must be a string, not a number
    3 | { "id": 7, "status": "open", "items": [ ... ] }
      |         ^
  see schemas/lend/loan.json:19:7: the schema says so here

Findings: 1 error
1 passed, 1 failed, 0 errors, 1 skipped
`,
  });
});

test('JSON output counts from 1', async () => {
  expect(await checkJson(project({ 'docs/a.md': BAD }).root)).toMatchObject({
    exit: 1,
    summary: { passed: 0, failed: 1, errors: 0, skipped: 0, warnings: 0 },
    examples: [{ file: 'docs/a.md', line: 2, endLine: 4, status: 'failed' }],
    diagnostics: [
      { file: 'docs/a.md', line: 3, column: 9, endLine: 3, endColumn: 10, severity: 'error', code: 'example/invalid' },
    ],
  });
});

test('a warning fails only --strict', async () => {
  const { root } = project({ 'docs/a.md': WARNED });
  expect([(await checkJson(root)).exit, (await checkJson(root, '--strict')).exit]).toEqual([0, 1]);
});

test.each([
  [['check', 'gone.md'], '"gone.md" does not exist'],
  [['check', '--schema-base', 'gone'], '"gone" does not exist'],
  [['check', '--colour'], "Unknown option '--colour'"],
  [['check', '--format', 'xml'], '--format must be text, json, sarif or github'],
  [['check', '--now', '2026-02-30'], '--now must be an ISO date-time'],
  [['chekc'], 'did you mean "check"?'],
  [[], 'Usage: specimen COMMAND'],
])('%j is wrong usage', async (args, message) => {
  expect(await specimen(project({}).root, args)).toEqual({
    exit: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test.each([
  ['{ "docs": "docs", }', 'specimen.json: a trailing comma is not allowed in JSON'],
  ['{ "exclude": "a" }', 'specimen.json: "exclude" must be an array, not a string'],
  ['{ "scaffolds": "gone" }', 'specimen.json: "scaffolds" names "gone", but there is no such folder'],
])('the configuration %s is reported, and the rest still checked', async (config, message) => {
  const report = await checkJson(project({ 'specimen.json': config, 'docs/a.md': GOOD }).root, 'docs/a.md');
  expect(report).toMatchObject({
    exit: 2,
    summary: { passed: 1 },
    diagnostics: [{ file: 'specimen.json', code: 'config/invalid', message }],
  });
});

test('an unknown setting or rule is only a warning', async () => {
  const { exit, diagnostics } = await checkJson(
    project({ 'specimen.json': { exlcude: [], rules: { 'example/fromat': 'off' } } }).root,
  );
  expect([exit, ...diagnostics.map(({ message }) => message)]).toEqual([
    0,
    '"exlcude" is not a setting; did you mean "exclude"?',
    '"example/fromat" is not a rule; did you mean "example/format"?',
  ]);
});

describe('what is covered', () => {
  const pages = {
    'docs/a.md': GOOD,
    'docs/b.md': GOOD,
    'docs/old/c.md': GOOD,
    'site/d.md': GOOD,
    'NOTES.md': GOOD,
    'node_modules/e.md': GOOD,
  };

  test('everything, less what git and the configuration leave out', async () => {
    const { root } = project({
      ...pages,
      '.gitignore': 'site/\n',
      'docs/old/specimen.json': {},
      'specimen.json': { exclude: ['docs/old'] },
      'schemas/bad.json': '{',
    });
    const report = await checkJson(root);
    expect([...filesIn(report), report.diagnostics[0].file]).toEqual([
      'NOTES.md',
      'docs/a.md',
      'docs/b.md',
      'schemas/bad.json',
    ]);
  });

  test('an exclusion that starts with ! takes files back in', async () => {
    const { root } = project({ ...pages, 'specimen.json': { exclude: ['docs/**', '!docs/b.md'] } });
    expect(filesIn(await checkJson(root))).toEqual(['NOTES.md', 'docs/b.md', 'site/d.md']);
  });

  test("the reference's flags narrow it, with no specimen.json", async () => {
    const { root, at } = project({ ...pages, 'parents/lend_loan.json': '{' });
    fs.rmSync(at('specimen.json'));
    expect(filesIn(await checkJson(root, '--schema-base', 'schemas/', '--file', 'docs/b.md', 'NOTES.md'))).toEqual([
      'docs/b.md',
      'NOTES.md',
    ]);
    const report = await checkJson(root, '--schema-base', 'schemas', '--docs', 'site', '--scaffolds', 'parents');
    expect([report.exit, ...filesIn(report), report.diagnostics[0].file]).toEqual([
      1,
      'site/d.md',
      'parents/lend_loan.json',
    ]);
  });

  test('symbolic links are followed once, their loops end, and none leads a schema out of its folder', async () => {
    const { root, at } = project({ 'docs/a.md': GOOD + block('schema=secret', [1]), 'outside.json': {} });
    fs.symlinkSync('..', at('docs/up'));
    fs.symlinkSync('a.md', at('docs/0.md'));
    fs.symlinkSync('self', at('docs/self'));
    fs.symlinkSync('.', at('schemas/again'));
    fs.symlinkSync('../outside.json', at('schemas/secret.json'));
    const report = await checkJson(root);
    expect(report.examples).toMatchObject([{ file: 'docs/a.md', status: 'passed' }, { status: 'error' }]);
    expect(report.diagnostics.map(({ message }) => message)).toEqual([
      'secret.json is a link that leads out of the schema folder',
    ]);
  });
});

test('--audit lists skips, what would pass, and unshown schemas; only a missing annotation fails it', async () => {
  const { root, write } = project({
    'docs/a.md': BAD + block('skip reason="later"', LOAN) + block('skip reason="later"', { a: 1 }),
  });
  const { exit, stdout } = await specimen(root, ['check', '--audit']);
  expect(exit).toBe(0);
  expect(stdout).toContain(
    'Found 3 JSON blocks across 1 files\n  annotated: 3 (2 skip)\n  unannotated: 0\n\nSkips by reason:\n    2  later\n\nSkipped blocks that would pass:\n  docs/a.md:6  schema=lend/loan\n\n',
  );
  expect(stdout).toContain('schemas/lend/search.json');
  expect(stdout).not.toContain('schemas/lend/loan.json');
  write('docs/b.md', '```json\n{}\n```\n');
  expect(await checkJson(root, '--audit')).toMatchObject({
    exit: 1,
    audit: { unannotated: [{ file: 'docs/b.md', line: 1 }] },
  });
});

test('--fix applies only what involves no guess, and keeps links and permissions', async () => {
  const page = (attribute, comma) =>
    block(`schema=lend/loan ${attribute}=$.reader`, `{ "frist_name": "Ann"${comma} }`).replaceAll('\n', '\r\n');
  const { root, at, read } = project({ 'real/a.txt': page('path', ',') });
  fs.chmodSync(at('real/a.txt'), 0o640);
  fs.symlinkSync('real/a.txt', at('a.md'));
  expect(await checkJson(root, '--fix', 'a.md')).toMatchObject({
    exit: 0,
    diagnostics: [{ code: 'example/unknown-field' }],
  });
  expect(read('real/a.txt')).toBe(page('target', ''));
  expect([
    fs.lstatSync(at('a.md')).isSymbolicLink(),
    fs.statSync(at('a.md')).mode & 0o777,
    fs.readdirSync(at('real')),
  ]).toEqual([true, 0o640, ['a.txt']]);
});

describe("users' text stays text", () => {
  const key = '\u001b[2J\n::error::x 100% [a](b) {0} ##[group]\u202e';
  const hostile = () =>
    tempFolder({
      ...withSchemas({ a: { additionalProperties: false } }).files,
      '::a, b.md': block('schema=a', { [key]: 1 }),
    }).root;

  test('in a terminal', async () => {
    const { stdout } = await specimen(hostile(), ['check']);
    expect(stdout).toContain('is not allowed');
    // eslint-disable-next-line no-control-regex -- the escape character is what must not be there
    expect(stdout).not.toMatch(/[\u001b\u202e]|^\s*::|##\[/m);
  });

  test('in GitHub annotations', async () => {
    const { stdout } = await specimen(hostile(), ['check', '--format', 'github']);
    const [annotation, ...rest] = stdout.split('\n');
    expect(annotation).toMatch(
      /^::error file=%3A%3Aa%2C b\.md,line=4,endLine=4,col=3,endColumn=\d+,title=example\/invalid::.* 100%25 /,
    );
    expect(rest).toEqual(['0 passed, 1 failed, 0 errors, 0 skipped', '']);
  });

  test('in SARIF', async () => {
    const { version, runs } = JSON.parse((await specimen(hostile(), ['check', '--format', 'sarif'])).stdout);
    const [{ ruleId, ruleIndex, level, message, locations }] = runs[0].results;
    expect([version, level, runs[0].tool.driver.rules[ruleIndex].id]).toEqual(['2.1.0', 'error', ruleId]);
    expect(locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: '%3A%3Aa%2C%20b.md' },
      region: { startLine: 4, startColumn: 3 },
    });
    expect(message.text).toContain('\\[a\\](b) {{0}}');
  });
});

describe('files as people save them', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const ENCODINGS = {
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 with no mark': utf16,
    CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  };
  const page = (comma) => block('schema=lend/loan target=$.reader', `{ "first_name": "Zoë €"${comma} }`) + BAD;
  const files = {
    ...withSchemas(SCHEMAS, { '/scripts/scaffolds/lend_loan.json': LOAN }).files,
    '/docs/Café menu.MD': page(','),
  };
  const savedAs = (save) =>
    tempFolder(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [
          name,
          save(typeof content === 'string' ? content : JSON.stringify(content, null, 2)),
        ]),
      ),
    );

  test.each(Object.keys(ENCODINGS))("%s gives the clean files' result, and --fix keeps it", async (name) => {
    const { root, at } = savedAs(ENCODINGS[name]);
    expect(await checkJson(root)).toEqual(await checkJson(savedAs(String).root));
    await checkJson(root, '--fix');
    expect(fs.readFileSync(at('docs/Café menu.MD'))).toEqual(ENCODINGS[name](page('')));
  });

  test('a Windows code page is read, with a warning that it is a guess', async () => {
    const save = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');
    const { root, at } = savedAs(save);
    const { diagnostics } = await checkJson(root, '--fix');
    expect(diagnostics).toMatchObject([
      { code: 'input/encoding', severity: 'warning', line: 3, message: expect.stringContaining('"ë"') },
      { code: 'example/invalid' },
    ]);
    expect(fs.readFileSync(at('docs/Café menu.MD'))).toEqual(save(page('')));
  });

  test('a page that is not text is an error that says so', async () => {
    const { diagnostics } = await checkJson(project({ 'docs/a.md': Buffer.from([0xff, 0xfe, 0, 0, 1, 0, 0, 0]) }).root);
    expect(diagnostics).toMatchObject([
      { code: 'input/encoding', severity: 'error', message: expect.stringContaining('UTF-32') },
    ]);
  });
});

test('--audit names a fault in the configuration', async () => {
  expect(await specimen(project({ 'specimen.json': '[]' }).root, ['check', '--audit'])).toMatchObject({
    exit: 2,
    stderr: 'specimen.json:1: specimen.json: the configuration must be an object, not an array\n',
  });
});

test('an upper-case extension is found on the configuration and on a schema', async () => {
  const { root } = tempFolder({
    'specimen.JSON': {},
    'schemas/a.JSON': { type: 'array' },
    'docs/a.MD': block('schema=a', [1]),
  });
  expect(await checkJson(root)).toMatchObject({ exit: 0, summary: { passed: 1 } });
});

test('a guessed encoding is reported for the configuration and a schema, even when one page is checked', async () => {
  const latin = (value) => Buffer.from(JSON.stringify(value), 'latin1');
  const files = { 'specimen.json': latin({ variables: { v: 'é' } }), 'schemas/a.json': latin({ const: 'é' }) };
  const { diagnostics } = await checkJson(
    tempFolder({ ...files, 'docs/a.md': block('schema=a', '"{{ v }}"') }).root,
    'docs/a.md',
  );
  expect(diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    'schemas/a.json input/encoding',
    'specimen.json input/encoding',
  ]);
});
