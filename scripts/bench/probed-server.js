import { once } from 'node:events';
import { startLanguageServer } from '../lib/lsp-client.js';

/** A language server with `probe(question)`, which probe.js answers from inside it. */
export async function startProbedServer(folder, options) {
  const nodeArgs = ['--expose-gc', '--import', new URL('probe.js', import.meta.url).href];
  const server = await startLanguageServer(folder, { ...options, nodeArgs });
  const probe = async (question) => {
    server.child.send(question);
    return (await once(server.child, 'message'))[0];
  };
  return { ...server, probe };
}
