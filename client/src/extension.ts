import type { ExtensionContext } from 'vscode';
import { registerDemand } from './demand';
import { registerEditorCommands } from './editor-commands';
import { registerManifest } from './manifest';
import { registerMemory } from './memory';
import { registerProjectCommands } from './project-commands';
import { Server } from './server';
import { registerStatus } from './status';
import { registerEvidence } from './uai/evidence';
import { registerPreview } from './uai/preview';
import { registerTitleButton } from './uai/title-button';

/** Each leaves its disposables in `context.subscriptions`. */
const features = [
  registerEditorCommands,
  registerProjectCommands,
  registerStatus,
  registerPreview,
  registerTitleButton,
  registerEvidence,
  registerManifest,
  registerMemory,
  registerDemand,
];

let server: Server | undefined;

export function activate(context: ExtensionContext): Server {
  server = new Server(context);
  for (const register of features) register(context, server);
  return server;
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
