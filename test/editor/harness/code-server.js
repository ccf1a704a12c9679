import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../../../scripts/lib/run.js';
import { eventually } from './eventually.js';
import { installCodeServer } from './install-code-server.js';

function command({ home, userData }, extensions, env = {}) {
  const folders = ['--user-data-dir', userData, '--extensions-dir', extensions];
  return {
    args: [installCodeServer(), '--config', path.join(home, 'config.yaml'), ...folders],
    env: { ...withoutOuterEditor(process.env), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, ...env },
  };
}

/** Started from an editor's terminal, code-server would hand its arguments to that editor. */
function withoutOuterEditor(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^(VSCODE_|CODE_SERVER_|PORT$)/.test(name)));
}

export function installExtension(workspace, extensions, vsix) {
  const { args, env } = command(workspace, extensions);
  run(process.execPath, [...args, '--install-extension', vsix], { env });
}

/** Serves `workspace` on a free port of the loopback interface. */
export async function startCodeServer(workspace, extensions, { trusted = true, env: extraEnv } = {}) {
  const { args, env } = command(workspace, extensions, extraEnv);
  args.push('--auth', 'none', '--bind-addr', '127.0.0.1:0', '--disable-proxy');
  args.push('--disable-telemetry', '--disable-update-check');
  if (trusted) args.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension hosts and their servers end with it.
  const child = spawn(process.execPath, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));

  function kill() {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
  process.on('exit', kill);

  const authority = await eventually(() => {
    const match = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(output);
    if (!match) throw new Error(`code-server did not start:\n${output}`);
    return match[1];
  }, 60_000);

  return {
    /** The workbench's address. `payload` maps its options, such as `openFile`, to paths. */
    url(payload = {}) {
      const remote = (file) => `vscode-remote://${authority}${pathToFileURL(file).pathname}`;
      const entries = Object.entries(payload).map(([option, file]) => [option, remote(file)]);
      const query = new URLSearchParams({ folder: workspace.folder, payload: JSON.stringify(entries) });
      return `http://${authority}/?${query}`;
    },
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
