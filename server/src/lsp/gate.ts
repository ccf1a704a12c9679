import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from 'vscode-languageserver';
import type { SchemaStore } from '../schema/load/store';
import { faultIn } from './parameters';

/** A message strategy cannot answer, so a refused request is handed on under this name, to a handler that can. */
const REFUSED = '$/specimen/refused';

interface Refusal {
  code: number;
  message: string;
}

/** Keeps from the handlers what LSP rules out: messages before `initialize`, after `shutdown`, or with bad parameters. */
export class Gate implements MessageStrategy {
  private phase: 'new' | 'running' | 'shut down' = 'new';
  private connection: Connection | undefined;

  constructor(private readonly store: SchemaStore) {}

  attach(connection: Connection): void {
    this.connection = connection;
    connection.onRequest(REFUSED, ({ code, message }: Refusal) => new ResponseError(code, message));
  }

  handleMessage(message: Message, next: (message: Message) => void): void {
    if (!Message.isRequest(message) && !Message.isNotification(message)) return next(message);
    const refusal = this.refusalOf(message.method, message.params);
    if (Message.isRequest(message)) {
      if (!refusal && message.method === 'initialize') this.phase = 'running';
      if (!refusal && message.method === 'shutdown') this.phase = 'shut down';
      next(refusal ? ({ ...message, method: REFUSED, params: refusal } as Message) : message);
    } else if (!refusal || message.method === 'exit') {
      next(message);
    } else if (this.phase === 'running') {
      this.connection?.console.error(`Ignored ${refusal.message}`);
    }
  }

  private refusalOf(method: string, params: unknown): Refusal | undefined {
    const refuse = (code: number, cause: string): Refusal => ({ code, message: `${method}: ${cause}` });
    if (this.phase === 'shut down') return refuse(ErrorCodes.InvalidRequest, 'the server has been shut down');
    if (this.phase === 'new' && method !== 'initialize')
      return refuse(ErrorCodes.ServerNotInitialized, 'initialize must come first');
    if (this.phase === 'running' && method === 'initialize')
      return refuse(ErrorCodes.InvalidRequest, 'the server is initialized already');
    const fault = faultIn(this.store, method, params);
    return fault === undefined ? undefined : refuse(ErrorCodes.InvalidParams, fault);
  }
}
