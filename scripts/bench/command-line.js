import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { bin, env } from '../lib/built-command.js';
import { generateProject } from './generate.js';
import { quantile, report, timed } from './timing.js';

const ROUNDS = 5;

export async function benchCommandLine(once) {
  const tenfold = generateProject(10);
  const run = ({ folder, examples }, outcome, ...args) =>
    timed(() =>
      assert.match(
        String(spawnSync(process.execPath, args, { cwd: folder, env }).stdout),
        new RegExp(`^${examples} ${outcome}`),
      ),
    );
  const [plain, cold, tenTimes] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    plain.push(await run(once, 'validated', fileURLToPath(new URL('plain-ajv.js', import.meta.url))));
    cold.push(await run(once, 'passed, 0 failed', bin, 'check', '--docs', 'docs'));
    tenTimes.push(await run(tenfold, 'passed, 0 failed', bin, 'check', '--docs', 'docs'));
  }
  report('cold check', quantile(cold, 0.5), 'plain Ajv', quantile(plain, 0.5));
  report('ten times the pages', quantile(tenTimes, 0.5), 'one cold check', quantile(cold, 0.5));
}
