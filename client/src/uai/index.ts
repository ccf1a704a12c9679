import type { ExtensionContext } from 'vscode';
import type { Server } from '../server';
import { registerEvidence } from './evidence';
import { registerPreview } from './preview';
import { registerTitleButton } from './title-button';

export function registerUai(context: ExtensionContext, server: Server): void {
  registerPreview(context, server);
  registerTitleButton(context, server);
  registerEvidence(context, server);
}
