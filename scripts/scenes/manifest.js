const SIGNED = {
  '@context': 'https://universalmanifest.net/ns/v0.4',
  '@id': 'urn:example:lobby-screen',
  '@type': 'um:Manifest',
  manifestVersion: '0.4',
  subject: 'did:example:lobby',
  issuedAt: '2026-03-01T09:00:00Z',
  expiresAt: '2026-03-02T09:00:00Z',
  signature: {
    algorithm: 'Ed25519',
    canonicalization: 'JCS-RFC8785',
    keyRef: 'did:example:lobby#key-1',
    publicKeySpkiB64: 'MCowBQYDK2VwAyEAzTaJxkXaGI/9LLMwFervL68UyMCXgowTXKikA8yjhCc=',
    created: '2026-03-01T09:00:00Z',
    value: 'uY3QIOeh-d1RJTInbvMfL2IBtPDbiGyfOnvEH4HyHd1mCGUMRZumHr3RLTqW81RAGigERMHpcbAOkUxBzzykBQ',
  },
};

export const workspace = {
  files: { 'lobby.jsonld': SIGNED },
  open: 'lobby.jsonld',
  settings: { 'specimen.now': '2026-03-05T12:00:00Z' },
};

export async function stage(workbench) {
  const lens = workbench.editor.locator('.codelens-decoration');
  await workbench.expectText(lens, /expired at/);
  await workbench.squiggles().waitFor();
  await workbench.goTo(SIGNED.expiresAt, 1);
  const fixes = await workbench.showQuickFixes();
  await workbench.expectText(fixes, /breaks the signature/);
  return [lens, workbench.line('"value"'), fixes];
}
