import { UsageError, type Command } from '../command';

export const command: Command = {
  help: 'specimen convert',
  run() {
    throw new UsageError('convert is not built yet');
  },
};
