import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { BIN, ENV, tempFolder } from '../support/disk';
import { block } from '../support/lending-library';

const PROJECT = {
  'checkout/spec/specimen.json': {},
  'checkout/spec/schemas/boat.json': { type: 'object' },
  'checkout/spec/docs/a.md': block('schema=boat', '[1]'),
};
const GIT = { 'checkout/.git/HEAD': 'ref: refs/heads/main\n' };

function report({ at }, format, runnerFolder?) {
  const env = { ...ENV, GITHUB_WORKSPACE: runnerFolder && at(runnerFolder) };
  const options = { cwd: at('checkout/spec'), env, encoding: 'utf8' };
  return spawnSync(process.execPath, [BIN, 'check', '--format', format], options).stdout;
}

test.each([
  ['the checkout', GIT, undefined, 'spec/docs/a.md'],
  ["a checkout below the runner's workspace", GIT, '.', 'spec/docs/a.md'],
  ["the runner's workspace, without git", {}, 'checkout', 'spec/docs/a.md'],
  ['the working folder, outside both', {}, 'elsewhere', 'docs/a.md'],
])('GitHub is given paths from %s', (_, files, runnerFolder, path) => {
  const [, file, message] = /^::error file=(.*?),.*?::(.*)/.exec(
    report(tempFolder({ ...PROJECT, ...files }), 'github', runnerFolder),
  );
  expect(file).toBe(path);
  expect(message).toBe(`${path}:3: the example must be an object, not an array`);
});

test('SARIF gives paths from the checkout, and describes each rule', () => {
  const folder = tempFolder({ ...PROJECT, ...GIT });
  const [{ originalUriBaseIds, results, tool }] = JSON.parse(report(folder, 'sarif')).runs;
  const places = [...results[0].locations, ...results[0].relatedLocations];
  expect(originalUriBaseIds.SRCROOT.uri).toBe(`${pathToFileURL(folder.at('checkout'))}/`);
  expect(places.map(({ physicalLocation }) => physicalLocation.artifactLocation.uri)).toEqual([
    'spec/docs/a.md',
    'spec/schemas/boat.json',
  ]);
  const [{ shortDescription, fullDescription, help }] = tool.driver.rules;
  expect(shortDescription.text).toMatch(/schema/);
  expect(fullDescription.text).toContain(shortDescription.text);
  expect(help.text).toContain('set `example/invalid` under `rules`');
});
