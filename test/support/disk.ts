import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../dist/specimen.cjs', import.meta.url));
// Loading extra certificates triples Node's start-up.
export const ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A real folder that lasts for one test. Values that are not text or bytes are written as JSON. */
export function tempFolder(files: Record<string, unknown> = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-test-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (name: string) => path.join(root, name);
  const write = (name: string, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(at(name), isRaw ? content : JSON.stringify(content, null, 2));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { root, at, write, read: (name: string) => fs.readFileSync(at(name), 'utf8') };
}

/** Runs the built command line. One that hangs is killed, and so has no exit code. */
export function specimen(cwd: string, args: string[], { input = '', nodeArgs = [] } = {}) {
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], { cwd, env: ENV, timeout: 50_000 });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {}).end(input);
  return new Promise<{ exit: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (exit) =>
      resolve({ exit, stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(err).toString() }),
    ),
  );
}

export async function checkJson(cwd: string, ...args: string[]) {
  const { exit, stdout } = await specimen(cwd, ['check', '--format', 'json', ...args]);
  return { exit, ...JSON.parse(stdout) };
}
