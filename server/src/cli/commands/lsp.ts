import { startServer } from '../../lsp/server';
import { tuneForTyping } from '../../node/v8-flags';
import { EXIT, UsageError, type Command } from '../command';

export const command: Command = {
  help: `specimen lsp --stdio

Runs the language server on standard input and output, for any editor that speaks LSP.`,
  run(args, { host }) {
    if (!args.some((arg) => arg === '--stdio' || arg === '--node-ipc')) throw new UsageError('lsp needs --stdio');
    tuneForTyping();
    startServer(host);
    return EXIT.ok;
  },
};
