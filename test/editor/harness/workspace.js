import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { demoFolder } from '../../../scripts/lib/paths.js';

const OFFLINE_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'json.schemaDownload.enable': false,
  'workbench.enableExperiments': false,
  'update.mode': 'none',
};

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'security.workspace.trust.startupPrompt': 'never',
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
};

export function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'specimen-')));
}

export function removeFolder(folder) {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/**
 * Lays out a workspace and a user profile under `parent`, as a case's `workspace` export describes them:
 * a copy of `from` (the demo; `null` for nothing), with `files` written over it, and user `settings`.
 */
export function createWorkspace(parent, { from = demoFolder, files = {}, settings = {} } = {}) {
  const home = fs.mkdtempSync(path.join(parent, 'w'));
  const folder = path.join(home, 'project');
  const userData = path.join(home, 'user');
  fs.mkdirSync(folder);
  if (from) fs.cpSync(from, folder, { recursive: true });
  writeFiles(folder, files);
  const allSettings = { ...OFFLINE_SETTINGS, ...QUIET_SETTINGS, ...settings };
  writeFiles(userData, { 'User/settings.json': allSettings, 'Machine/settings.json': OFFLINE_SETTINGS });
  return { home, folder, userData };
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    fs.writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
}
