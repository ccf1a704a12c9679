import path from 'node:path';
import { expect, test } from 'vitest';
import { FOLDER_SIGNS, hasProjectBeside, hasSignAtOrAbove, hasSignInText } from '../../client/src/demand/signs';
import { FORMATS } from '../../server/src/specimen';
import { tempFolder } from '../support/disk';

test.each([
  ['markdown', '<!-- ucp'],
  ['markdown', '> <!--specimen:example schema=a -->'],
  ['markdown', '<!-- upc:example schema=a -->'],
  ['markdown', '<!– ucp:example skip –>'],
  ['mdx', '{/* specimen:example'],
  ['markdown', '```json\n["jai.iota-1.message.v1", "UAI-1"]\n```'],
  ['markdown', '> ```json\r\n> \r\n> ```'],
  ['json', '{ "uai_version": "1.0" }'],
  ['json', '{ "@type": "um:Manifest" }'],
  ['json', '{ "displayId": "a", "manifestId": "b" }'],
  ['json', '{"info":{},"openrpc":"1.3.2"}'],
  ['json', '{\n  "swagger": "2.0"\n}'],
  ['yaml', "# Ours\nopenapi: '3.1.0'"],
  ['json', '\n'],
])('the server is wanted for %s %j', (language, text) => expect(hasSignInText(text, language)).toBe(true));

test.each([
  ['markdown', ''],
  ['markdown', '<!-- An example of a comment -->\n```json\n{ "a": 1 }\n```\nWe use OpenAPI: 3 of them.'],
  ['json', '{ "name": "openapi", "dependencies": { "swagger-ui": "5.0.0" } }'],
  ['yaml', 'jobs:\n  test:\n    run: make'],
])('it is not for %s %j', (language, text) => expect(hasSignInText(text, language)).toBe(false));

test('every layout that makes a project is a sign', () => {
  expect(FOLDER_SIGNS).toEqual(expect.arrayContaining(FORMATS.layouts.map(({ schemas }) => schemas)));
});

test.each(['specimen.json', 'source/schemas/a.json', '.uai/context.uai', 'workspace.uai'])(
  '%s is a sign for the folders below it',
  async (file) => {
    const { root } = tempFolder({ [`ours/${file}`]: '{}' });
    expect(await hasSignAtOrAbove(path.join(root, 'ours/docs/guides'))).toBe(true);
    expect(await hasSignAtOrAbove(path.join(root, 'theirs'))).toBe(false);
  },
);

test('a project beside a page counts within the opened folder or the repository', async () => {
  const files = { 'spec/specimen.json': '{ "docs": "../site" }', 'site/guides/a.md': '' };
  const [loose, repository] = [tempFolder(files).root, tempFolder({ ...files, '.git/HEAD': '' }).root];
  const beside = (root, isOpened) => hasProjectBeside(path.join(root, 'site/guides'), isOpened);
  expect(await beside(loose, (folder) => folder.startsWith(loose))).toBe(true);
  expect(await beside(loose, () => false)).toBe(false);
  expect(await beside(repository, () => false)).toBe(true);
});
