import type { ExtensionContext } from 'vscode';
import { registerDemand } from './demand';
import { registerEditorCommands } from './editor-commands';
import { registerManifest } from './manifest';
import { registerMemory } from './memory';
import { registerProjectCommands } from './project-commands';
import { Server } from './server';
import { registerServerCommands } from './server-commands';
import { registerStatus } from './status';
import { registerUai } from './uai';

/** A client feature registers itself, and leaves its disposables in `context.subscriptions`. */
type Feature = (context: ExtensionContext, server: Server) => void;

// prettier-ignore
const features: Feature[] = [
  registerServerCommands,
  registerEditorCommands,
  registerProjectCommands,
  registerStatus,
  registerUai,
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
