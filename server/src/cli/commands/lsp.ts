import { startServer } from '../../lsp/server';
import { setV8Flag, tuneForShortWork } from '../../node/v8-flags';
import { EXIT, UsageError, type Command } from '../command';

export const command: Command = {
  help: `specimen lsp --stdio

Runs the language server on standard input and output, for any editor that speaks LSP.`,
  run(args, { host }) {
    if (!args.some((arg) => arg === '--stdio' || arg === '--node-ipc')) throw new UsageError('lsp needs --stdio');
    // Left to itself, V8 lets garbage reach several times the live heap, and each schema edit drops a whole project.
    setV8Flag('--heap-growing-percent=30');
    tuneForShortWork();
    startServer(host);
    return EXIT.ok;
  },
};
