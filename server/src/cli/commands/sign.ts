import { UsageError, type Command } from '../command';

export const command: Command = {
  help: 'specimen sign',
  run() {
    throw new UsageError('sign is not built yet');
  },
};
