import { UsageError, type Command } from '../command';

export const command: Command = {
  help: 'specimen evidence',
  run() {
    throw new UsageError('evidence is not built yet');
  },
};
