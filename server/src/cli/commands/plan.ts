import { UsageError, type Command } from '../command';

export const command: Command = {
  help: 'specimen plan',
  run() {
    throw new UsageError('plan is not built yet');
  },
};
