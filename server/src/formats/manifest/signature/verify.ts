import type { Finding } from '../../../base/finding';
import { descendantsOf, headOf, nodeAt, stringAt, type JsonNode, type StringNode } from '../../../notation/tree';
import { replace, spanOf } from '../../../text/span';
import { isAtLeast, literalAt, type Manifest } from '../manifest';
import { algorithmsOf, verify, type Algorithm, type Refusal } from './algorithms';
import { decodeSignature, rawFromDer } from './encoding';
import { CANONICALIZATION, elides, flawIn, signedNodes, signingInput } from './input';
import { chooseKey, signatureError, type ChosenKey } from './key';
import { isSketched } from './placeholder';

export interface SignatureCheck {
  /** `unverifiable`: the version defines no way to verify. `remote`: only the network has the key. */
  state: 'verified' | 'absent' | 'unverifiable' | 'elided' | 'remote' | 'malformed' | 'mismatch';
  findings: Finding[];
  /** The key that it was verified by. */
  key?: ChosenKey;
}

const VARIABLE = /\{\{ *[\w.-]+ *\}\}/;
const FLAWS = {
  number: 'this number is too large for RFC 8785, so no signature can cover it; write it as a string',
  surrogate:
    'this text has half of a surrogate pair, which RFC 8785 rejects, so no signature can cover it; complete or remove it',
};

export const REFUSALS: Record<Exclude<Refusal, 'mismatch'>, string> = {
  'weak-key': 'the key is not a canonical Ed25519 point of prime order, which version 0.5 demands; make a new key',
  'weak-r': "the signature's first half, R, is not a canonical Ed25519 point of prime order; sign again",
  'large-s': "the signature's second half, S, is not below the order of the Ed25519 group; sign again",
};

export function verifySignature(manifest: Manifest): SignatureCheck {
  const { root, site } = manifest;
  const signature = nodeAt(root, 'signature');
  if (!signature) return { state: 'absent', findings: [] };
  if (!isAtLeast(manifest, '0.2')) return { state: 'unverifiable', findings: [] };
  if (site.fence && descendantsOf(root).some(elides)) return elided(signature, 'an elision');
  if (hasStandInFor(manifest, signature)) return elided(signature, 'a placeholder');
  const checked = verifyWhole(manifest, signature);
  return checked.state === 'mismatch' && hasVariable(manifest) ? elided(signature, 'a variable') : checked;
}

/** What a variable held when the manifest was signed is not known. */
function hasVariable(manifest: Manifest): boolean {
  const { fence, document } = manifest.site;
  const isVariable = (node: JsonNode): boolean => node.kind === 'string' && VARIABLE.test(document.slice(node));
  return fence !== undefined && signedNodes(manifest).some(isVariable);
}

function hasStandInFor(manifest: Manifest, signature: JsonNode): boolean {
  const key = nodeAt(signature, 'publicKeySpkiB64') ?? nodeAt(signature, 'keyRef');
  return isSketched(manifest, nodeAt(signature, 'value')) || isSketched(manifest, key);
}

function elided(node: JsonNode, cause: string): SignatureCheck {
  const message = `the signature is unchecked, because this example has ${cause}`;
  return { state: 'elided', findings: [{ ...headOf(node), code: 'manifest/signature-elided', message }] };
}

function verifyWhole(manifest: Manifest, signature: JsonNode): SignatureCheck {
  const malformed = (...findings: Finding[]): SignatureCheck => ({ state: 'malformed', findings });
  const value = literalAt(manifest, signature, 'value');
  const algorithm = algorithmsOf(manifest).find((name) => name === stringAt(signature, 'algorithm'));
  // The schema reports another profile, whose value and key have forms that we do not know.
  if (!value || !algorithm || stringAt(signature, 'canonicalization') !== CANONICALIZATION) return malformed();
  const bytes = decodeSignature(isAtLeast(manifest, '0.4') ? value.value : value.value.replace(/==$/, ''));
  const key = chooseKey(manifest, signature, algorithm);
  const keyFindings = key && 'code' in key ? [key] : [];
  if (!bytes)
    return malformed(badValue(value, algorithm), ...keyFindings.filter(({ code }) => code === 'manifest/signature'));
  const flaw = flawIn(manifest);
  // From 0.5 it is reported wherever it stands, signed or not.
  if (flaw) return isAtLeast(manifest, '0.5') ? malformed() : malformed(signatureError(flaw.span, FLAWS[flaw.kind]));
  if (!key || 'code' in key)
    return { state: key?.code === 'manifest/signature-unchecked' ? 'remote' : 'malformed', findings: keyFindings };
  const outcome = verify(manifest, bytes, signingInput(manifest), key);
  if (outcome === 'verified')
    return { state: 'verified', key, findings: [...unprovenSigner(key), ...uncheckedRevocation(signature)] };
  if (outcome !== 'mismatch')
    return malformed(signatureError(outcome === 'weak-key' ? key.node : value, REFUSALS[outcome]));
  const message = 'the signature does not match: the manifest was changed after signing, or signed with another key';
  return { state: 'mismatch', findings: [signatureError(value, message)] };
}

function badValue(node: StringNode, algorithm: Algorithm): Finding {
  if (/^[\w-]{86}$/.test(node.value))
    return signatureError(node, '"value" is not a signature: 64 bytes in base64url end in "A", "Q", "g" or "w"');
  const mended = node.value.replace(/==?$/, '').replaceAll('+', '-').replaceAll('/', '_');
  const raw = algorithm === 'ES256' ? rawFromDer(mended) : undefined;
  const edits = [replace(node, JSON.stringify(raw ?? mended))];
  if (raw) {
    const finding = signatureError(node, '"value" is in DER form, but must be R and S as 64 raw bytes');
    return { ...finding, fixes: [{ title: 'Write it as raw R and S', edits, certain: true }] };
  }
  return {
    ...signatureError(node, '"value" must be a 64-byte signature as 86 characters of base64url, with no padding'),
    fixes: decodeSignature(mended) ? [{ title: 'Write it as unpadded base64url', edits, certain: true }] : [],
  };
}

function unprovenSigner({ source, node }: ChosenKey): Finding[] {
  if (source === 'did') return [];
  const message = 'the signature matches this embedded key, which does not say who signed';
  return [{ ...(node.member?.key ?? spanOf(node)), code: 'manifest/signer-unproven', message }];
}

function uncheckedRevocation(signature: JsonNode): Finding[] {
  const member = (nodeAt(signature, 'statusRef') ?? nodeAt(signature, 'revocationCursor'))?.member;
  const message = 'revocation is unchecked, because Specimen works offline';
  return member ? [{ ...member.key, code: 'manifest/revocation-unchecked', message }] : [];
}
