import { commands, type ExtensionContext } from 'vscode';
import type { Server } from './server';

export const RESTART_COMMAND = 'specimen.restartServer';
export const SHOW_LOG_COMMAND = 'specimen.showLog';

export function registerServerCommands(context: ExtensionContext, server: Server): void {
  context.subscriptions.push(
    commands.registerCommand(RESTART_COMMAND, () => server.restart()),
    commands.registerCommand(SHOW_LOG_COMMAND, () => server.log.show(true)),
  );
}
