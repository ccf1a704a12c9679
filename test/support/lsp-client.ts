import { onTestFinished } from 'vitest';
import { spawnLanguageServer } from '../../scripts/lib/lsp-client.js';

export { PULLING } from '../../scripts/lib/lsp-client.js';

/** A server that lasts for one test, before its handshake. */
export function uninitializedServer(root: string, options?) {
  const server = spawnLanguageServer(root, options);
  onTestFinished(server.stop);
  return server;
}

export async function languageServer(root: string, options?) {
  const server = uninitializedServer(root, options);
  return { ...server, initialized: await server.initialize() };
}
