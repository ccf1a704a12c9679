import { commands, type ExtensionContext } from 'vscode';
import {
  RESOLVE_COMMAND,
  SIGN_COMMAND,
  type ResolveArgument,
  type SignArgument,
} from '../../../server/src/formats/manifest/commands';
import type { Server } from '../server';
import { resolveManifest } from './resolve';
import { ResolvedViews } from './resolved-views';
import { signManifest } from './sign';

export function registerManifest(context: ExtensionContext, server: Server): void {
  const views = new ResolvedViews();
  context.subscriptions.push(
    views,
    commands.registerCommand(SIGN_COMMAND, (argument?: SignArgument) => signManifest(server, argument ?? {})),
    commands.registerCommand(RESOLVE_COMMAND, (argument?: ResolveArgument) =>
      resolveManifest(server, views, argument ?? {}),
    ),
  );
}
