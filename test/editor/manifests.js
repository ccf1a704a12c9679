import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';

export const KEY = generateKeyPairSync('ed25519').privateKey.export({ format: 'pem', type: 'pkcs8' });
export const ID = 'urn:example:lobby-screen';
export const SIGNAL = { displayId: 'lobby', manifestId: ID };

export function manifest(fields = {}) {
  return {
    '@context': 'https://universalmanifest.net/ns/v0.4',
    '@id': ID,
    '@type': 'um:Manifest',
    manifestVersion: '0.4',
    subject: 'did:example:lobby',
    issuedAt: '2020-01-01T00:00:00Z',
    expiresAt: '2999-01-01T00:00:00Z',
    ...fields,
  };
}

/** Runs `work` with a resolver on loopback that serves `body` under `ID`, and nothing else. */
export async function withResolver(body, work) {
  const asked = [];
  const server = http.createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(url === `/${ID}` ? 200 : 404).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    await work(`http://127.0.0.1:${server.address().port}`, asked);
  } finally {
    server.close().closeAllConnections();
  }
}

/** Gives the workspace a resolver, and waits for a setting beside it to show that the file has been read. */
export async function setResolver(workbench, url) {
  await workbench.editor.locator('.line-numbers').first().waitFor();
  workbench.write('.vscode/settings.json', { 'specimen.resolver': url, 'editor.lineNumbers': 'off' });
  await workbench.editor.locator('.line-numbers', { hasText: '1' }).first().waitFor({ state: 'hidden' });
}
