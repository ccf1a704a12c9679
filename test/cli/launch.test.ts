import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { REHEARSAL_FILES } from '../../scripts/lib/rehearsal-project.js';
import { BIN, specimen, tempFolder } from '../support/disk';

function copyOfProduct() {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-launch-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const dist = path.join(root, 'dist');
  fs.cpSync(path.dirname(BIN), dist, { recursive: true });
  const bytecode = path.join(
    dist,
    fs.readdirSync(dist).find((name) => name.endsWith('.bytecode')),
  );
  const help = () => spawnSync(process.execPath, [path.join(dist, 'specimen.cjs'), '--help'], { encoding: 'utf8' });
  return { main: path.join(dist, 'main.cjs'), bytecode, help };
}

test.each([
  ['missing', (file) => fs.rmSync(file)],
  ['cut short', (file) => fs.truncateSync(file, fs.statSync(file).size - 5000)],
  ['not bytecode', (file) => fs.writeFileSync(file, 'text')],
])('the command runs from its text when the bytecode is %s', (_, damage) => {
  const { bytecode, help } = copyOfProduct();
  damage(bytecode);
  expect(help()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('specimen') });
});

test('the bytecode is what runs, but never once the text is edited, even to the same length', () => {
  const { main, bytecode, help } = copyOfProduct();
  const edited = fs.readFileSync(main, 'utf8').replaceAll('Usage: specimen', 'Usage: SPECIMEN');
  fs.writeFileSync(main, edited);
  expect(help().stdout).toContain('Usage: SPECIMEN');
  fs.writeFileSync(bytecode, edited, { flag: 'r+' });
  expect(help().stdout).toContain('Usage: specimen');
});

test('the check that the bytecode is made from gets through its examples, their envelopes and its three mistakes', async () => {
  const { root } = tempFolder(Object.fromEntries(REHEARSAL_FILES));
  const { exit, stdout } = await specimen(root, ['check']);
  expect(exit).toBe(1);
  expect(stdout).toMatch(/example\/json-path[^]*api\/parameter[^]*\n7 passed, 2 failed, 1 errors/);
});
