import { expect, test } from 'vitest';
import { tempFolder } from '../support/disk';
import { languageServer } from '../support/lsp-client';

const page = (attributes) => `# Berths\n\n<!-- specimen:example ${attributes} -->\n<<< ../data/b1.yaml\n`;

test('the findings in an included file follow it and its page, open or closed', async () => {
  const { root } = tempFolder({
    'specimen.json': {},
    'schemas/berth.json': { required: ['code'], properties: { code: {}, draught: { type: 'number' } } },
    'docs/a.md': page('schema=berth'),
    'data/b1.yaml': 'code: B1\ndraught: deep\n',
  });
  const capabilities = { textDocument: { publishDiagnostics: { relatedInformation: true } } };
  const server = await languageServer(root, { capabilities });
  const pushedTo = (file) => expect.poll(() => server.pushed(file), { timeout: 20_000 });
  await pushedTo('data/b1.yaml').toMatchObject([{ code: 'example/invalid', range: { start: { line: 1 } } }]);
  expect(server.pushed('data/b1.yaml')[0].relatedInformation.at(-1).location).toMatchObject({
    uri: server.uri('docs/a.md'),
    range: { start: { line: 3, character: 4 } },
  });
  await server.open('data/b1.yaml', 'draught: 7\n');
  await pushedTo('data/b1.yaml').toMatchObject([{ code: 'example/missing-required' }]);
  await server.open('docs/a.md', page('schema=berth partial'));
  await pushedTo('data/b1.yaml').toEqual([]);
  await server.close('data/b1.yaml');
  await pushedTo('data/b1.yaml').toMatchObject([{ code: 'example/invalid' }]);
  await server.close('docs/a.md');
  await server.open('docs/a.md', '# Berths\n');
  await pushedTo('data/b1.yaml').toEqual([]);
});
