import { UsageError, type Command } from '../command';

export const command: Command = {
  help: 'specimen resolve',
  run() {
    throw new UsageError('resolve is not built yet');
  },
};
