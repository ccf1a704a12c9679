// Runs the set-up from docs/other-editors.md in a real Neovim, on a copy of the demo.
import assert from 'node:assert';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from '../../scripts/lib/paths.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-neovim-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
const at = (...names) => path.join(folder, ...names);

fs.cpSync(path.join(root, 'examples'), at('project'), { recursive: true });
fs.writeFileSync(at('project/docs/page.md'), '<!-- ucp:example schema=number -->\n```json\n"seven"\n```\n');
const { schemaBase } = JSON.parse(fs.readFileSync(at('project/specimen.json'), 'utf8'));
fs.writeFileSync(at('project', schemaBase, 'number.json'), '{ "type": "number" }');
fs.mkdirSync(at('bin'));
fs.symlinkSync(path.join(root, 'dist/specimen.cjs'), at('bin/specimen'));
fs.writeFileSync(
  at('init.lua'),
  /```lua\n(.*?)```/s.exec(fs.readFileSync(path.join(root, 'docs/other-editors.md'), 'utf8'))[1],
);
fs.writeFileSync(
  at('drive.lua'),
  `local function await(count)
     vim.wait(30000, function() return #vim.diagnostic.get(0) == count end, 50)
     local found = vim.diagnostic.get(0)[1]
     io.stdout:write(found and string.format('%d:%d %s\\n', found.lnum + 1, found.col + 1, found.message) or 'clean\\n')
   end
   await(1)
   vim.api.nvim_buf_set_lines(0, 2, 3, true, { '7' })
   await(0)
   vim.cmd('qa!')`,
);

const homes = Object.fromEntries(['CACHE', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, at('home')]));
const { stdout, stderr, error } = spawnSync(
  'nvim',
  ['--headless', '-n', '-u', at('init.lua'), 'docs/page.md', '-c', `luafile ${at('drive.lua')}`],
  {
    cwd: at('project'),
    env: { ...process.env, ...homes, PATH: at('bin') + path.delimiter + process.env.PATH },
    encoding: 'utf8',
    timeout: 90_000,
  },
);
if (error) throw new Error(`Neovim could not be run: ${error.message}`);
assert.equal(stdout, '3:1 the example must be a number, not a string\nclean\n', stderr + stdout);
console.log('neovim: 1 passed, 0 failed');
