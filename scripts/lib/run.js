import { spawnSync } from 'node:child_process';

/** Runs a program to its end, and returns what it printed. Throws, with that output, if it fails. */
export function run(program, args, options = {}) {
  // Windows starts a batch file only through a shell.
  const shell = process.platform === 'win32' && program.endsWith('.cmd');
  const quote = (word) => (shell ? `"${word}"` : word);
  const result = spawnSync(quote(program), args.map(quote), { encoding: 'utf8', maxBuffer: 1e8, shell, ...options });
  if (result.status !== 0) {
    const output = result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(`${[program, ...args].join(' ')} failed\n${output}`);
  }
  return result.stdout;
}

export function npm(args, options) {
  const cli = process.env.npm_execpath;
  return cli?.endsWith('npm-cli.js') ? run(process.execPath, [cli, ...args], options) : run('npm', args, options);
}
