import { insertMembers, replaceValue, writerOf, type ValueWriter } from '../../../notation/edit';
import { descendantsOf, nodeAt } from '../../../notation/tree';
import { holds, type Span, type TextEdit } from '../../../text/span';
import { listOf, quote } from '../../../text/wording';
import type { FileSite } from '../../../workspace/format';
import { jsonSites } from '../../../workspace/sites';
import { literalAt, manifestAt, VERSIONS, type Manifest } from '../manifest';
import { formatTimestamp, presentOf } from '../time';
import type { PublicKey } from './algorithms';
import { didOf, encodeSignature, isSameKey, keyFromDid, keyFromSpki, spkiOf } from './encoding';
import { CANONICALIZATION, elides, flawIn, signedNodes, signingInput } from './input';

/** A private key, as far as the core gets to see one. */
export interface Signer {
  publicKey: PublicKey;
  sign(message: Uint8Array): Uint8Array;
}

export class SigningError extends Error {}

/** The manifest at an offset, or else the file's only one. Throws unless it can be signed. */
export function manifestToSign(file: FileSite, offset?: number): Manifest {
  const all = jsonSites(file).flatMap((site) => manifestAt(site) ?? []);
  const manifest = all.length === 1 ? all[0] : all.find(({ site }) => holds(site.span, offset ?? -1));
  const lineOf = ({ start }: Span): number => file.document.positionAt(start).line + 1;
  if (all.length === 0) throw new SigningError('it holds no Universal Manifest');
  if (!manifest) {
    const lines = all.map(({ site }) => String(lineOf(site.span)));
    throw new SigningError(`it holds manifests on lines ${listOf(lines, 'and')}; choose one`);
  }
  const { parsed } = manifest.site;
  const nodes = [manifest.root, ...signedNodes(manifest)];
  const flaw = flawIn(manifest);
  const obstacles: [Span | undefined, string][] = [
    [parsed.limit ?? parsed.errors[0], 'it has a syntax error'],
    [parsed.duplicates[0], 'a key appears twice'],
    [nodes.find(elides), 'a signature covers every value, but something is elided'],
    [
      flaw?.span,
      flaw?.kind === 'number' ? 'a number is too large for RFC 8785' : 'RFC 8785 cannot write the lone surrogate',
    ],
  ];
  for (const [span, cause] of obstacles) if (span) throw new SigningError(`${cause} on line ${lineOf(span)}`);
  if (!manifest.version || !manifest.root.members.has('manifestVersion'))
    throw new SigningError(`its "manifestVersion" must be ${listOf(VERSIONS.map(quote), 'or')}`);
  return manifest;
}

/** Edits that add or renew the signature, and leave all else as it is written. */
export function sign(manifest: Manifest, signer: Signer, givenRef?: string): { edits: TextEdit[]; keyRef: string } {
  const { publicKey } = signer;
  if (givenRef !== undefined && namesAnotherKey(manifest, givenRef, publicKey))
    throw new SigningError(`${quote(givenRef)} does not name this key, which is ${didOf(publicKey)}`);
  const keyRef = givenRef ?? standingRef(manifest, publicKey) ?? didOf(publicKey);
  const edits = writeSignature(manifest, {
    algorithm: publicKey.algorithm,
    canonicalization: CANONICALIZATION,
    keyRef,
    publicKeySpkiB64: spkiOf(publicKey),
    created: formatTimestamp(presentOf(manifest.site)),
    value: encodeSignature(signer.sign(signingInput(manifest))),
  });
  return { edits, keyRef };
}

/** The `keyRef` that is there already, unless the manifest shows that it names another key. */
function standingRef(manifest: Manifest, publicKey: PublicKey): string | undefined {
  const at = (name: string): string | undefined => literalAt(manifest, manifest.root, 'signature', name)?.value;
  const keyRef = at('keyRef');
  if (!keyRef?.includes(':') || namesAnotherKey(manifest, keyRef, publicKey)) return undefined;
  const known = keyFromDid(manifest, keyRef) ?? keyFromSpki(at('publicKeySpkiB64') ?? '');
  return !known || isSameKey(publicKey, known) ? keyRef : undefined;
}

function namesAnotherKey(manifest: Manifest, keyRef: string, publicKey: PublicKey): boolean {
  const named = keyFromDid(manifest, keyRef);
  return named ? !isSameKey(publicKey, named) : keyRef.startsWith('did:key:');
}

function writeSignature({ root, site: { document } }: Manifest, members: Record<string, string>): TextEdit[] {
  const old = nodeAt(root, 'signature');
  if (!old) return insertMembers(document, root, [['signature', writerOf(document, root, members)]]);
  if (old.kind !== 'object' || old.members.size === 0 || descendantsOf(old).some(elides))
    return [replaceValue(document, old, members)];
  const edits: TextEdit[] = [];
  const added: [string, ValueWriter][] = [];
  for (const [name, value] of Object.entries(members)) {
    const node = nodeAt(old, name);
    if (node) edits.push(replaceValue(document, node, value));
    else added.push([name, writerOf(document, old, value)]);
  }
  return added.length > 0 ? [...edits, ...insertMembers(document, old, added)] : edits;
}
