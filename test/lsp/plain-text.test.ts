import markdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { commentText, MDX_MARKS } from '../../server/src/page/annotation-comment';
import { specimen, tempFolder } from '../support/disk';
import { languageServer } from '../support/lsp-client';

const LOUD = JSON.stringify('\x1b[31m\u202e\n::error::loud ![i](https://a.example/i) <img src=x> [c](command:x)');
// eslint-disable-next-line no-control-regex -- these are what must not get through
const STEERING = /[\x1b\u202e]|^::error::loud/m;

const dial = (name) => `$defs:
  ${JSON.stringify(name)}:
    description: ${LOUD}
    required: [kind]
    properties: { kind: { const: dial }, turns: { type: integer }, maker: {}, year: {}, face: { enum: [${LOUD}], description: ${LOUD} } }
`;
const BLOCK = '```yaml\nkind: dial\nturns: 1\nface: plain\nmaker: a\nyear: 1\n```\n';
const API = `openapi: 3.1.0
paths:
  /dials:
    post:
      summary: ${LOUD}
      requestBody: { content: { application/json: { schema: { enum: [${LOUD}] }, example: { ${LOUD}: 1 } } } }
`;
const projectWith = (name) =>
  tempFolder({
    'specimen.json': { unannotated: 'infer' },
    'schemas/dials.yaml': dial(name),
    'schemas/api.yaml': API,
    'docs/a.mdx': BLOCK,
    'docs/b.md': BLOCK,
  });

test.each(['text', 'github', 'sarif'])('text from YAML and API documents cannot steer a %s report', async (format) => {
  const { stdout } = await specimen(projectWith('Dial').root, ['check', '--format', format]);
  expect(stdout).toMatch(/a\.mdx[^]*loud/);
  expect(stdout).toContain('api/example');
  expect(stdout).not.toMatch(STEERING);
});

test('it makes no link or picture in a hover or a completion, and no icon in a lens', async () => {
  const server = await languageServer(projectWith('Dial$(zap)').root, { options: { clientCommands: true } });
  const page = `${BLOCK}\n\`\`\`http\nPOST /dials HTTP/1.1\n\`\`\`\n`;
  await server.open('docs/a.mdx', page, 'mdx');
  const at = (method, line, character) => server.ask(method, 'docs/a.mdx', { position: { line, character } });
  const offered = (await at('completion', 3, 1)).find(({ label }) => label === 'face');
  for (const { value } of [
    (await at('hover', 3, 1)).contents,
    (await at('hover', 9, 8)).contents,
    offered.documentation,
  ]) {
    expect(value).toContain('loud');
    expect(markdownIt({ html: true, linkify: true }).render(value)).not.toMatch(/<img|<a href="(?!file:)/);
    expect(value).not.toMatch(STEERING);
  }
  const [{ command }] = await server.ask('codeLens', 'docs/a.mdx');
  expect(command.title).toBe('Read as Dial\\$(zap) in dials · click to pin');
});

test("a definition's name cannot end the annotation that is written for it", async () => {
  const { root, read } = projectWith('Dial*/}<b>');
  await specimen(root, ['annotate']);
  expect([read('docs/a.mdx'), read('docs/b.md')]).toEqual([
    // Escaped, the name finds no definition, so the block is left.
    BLOCK,
    `<!-- specimen:example schema=dials def=Dial*/}<b> -->\n${BLOCK}`,
  ]);
  expect(commentText({ name: 'specimen:example', marks: MDX_MARKS }, 'def=Dial*/}<b>')).toBe(
    '{/* specimen:example def=Dial*\\/}<b> */}',
  );
});
