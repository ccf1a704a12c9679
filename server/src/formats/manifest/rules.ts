import type { Rules } from '../../base/finding';

export const MANIFEST_RULES: Rules = {
  'manifest/invalid': {
    severity: 'error',
    summary:
      "A Universal Manifest breaks its version's schema, or one of the [rules between fields](manifest.md#rules).",
  },
  'manifest/unsupported-version': {
    severity: 'error',
    unchecked: true,
    summary: 'The manifest and its `@context` both name a version after 0.5, which Specimen cannot check.',
  },
  'manifest/unknown-field': {
    severity: 'warning',
    summary: 'An unknown field is a near miss of a known one, or is `shards` in version 0.3 or later.',
  },
  'manifest/context': {
    severity: 'warning',
    summary: 'Before version 0.5, an inline `@context` gives the prefix `um` another meaning.',
  },
  'manifest/nonconforming': {
    severity: 'warning',
    summary:
      "The manifest breaks a [rule of the specification's text](manifest.md#rules) that upstream's schema and test suite do not enforce.",
  },
  'manifest/unmet-floor': {
    severity: 'warning',
    summary:
      'The manifest demands a trust tier, an assurance class or liveness for which it [carries no proof](manifest.md#floors-and-consents).',
  },
  'manifest/idle-consent': {
    severity: 'warning',
    summary: 'A consent is for a facet that the manifest lacks, or is granted after it expires.',
  },
  'manifest/signature-required': {
    severity: 'error',
    summary: 'Under `check --require-signature`, a manifest has no signature, or one that was not verified.',
  },
  'manifest/limit': {
    severity: 'warning',
    summary:
      'The manifest is over a limit: 1 MB, 10 levels of nesting, or 1,000 items in an array. An error from version 0.5.',
  },
  'manifest/expired': {
    severity: 'error',
    summary: 'The manifest, or a delegation in it, is past its `expiresAt`. Only info in a page.',
  },
  'manifest/not-yet-valid': {
    severity: 'error',
    summary:
      '`issuedAt` is over 60 seconds ahead of the clock. In versions 0.1 and 0.2 it is a warning, from a day ahead. Only info in a page.',
  },
  'manifest/expired-entry': {
    severity: 'info',
    summary: 'A consent, claim, pointer or liveness attestation has lapsed. The manifest stays valid.',
  },
  'manifest/signature': {
    severity: 'error',
    summary:
      'The signature does not match the manifest, it or its key is malformed, or there is no key to check it by.',
  },
  'manifest/signature-unchecked': {
    severity: 'warning',
    summary:
      'Only the network could supply the key of the signature (`did:web` or `https`) or of a presentation proof, so the manifest counts as skipped.',
  },
  'manifest/signature-elided': {
    severity: 'info',
    summary:
      'The signature is unchecked because the fence has an elision, a variable, or a placeholder for the signature or key. What it shows is checked.',
  },
  'manifest/signer-unproven': {
    severity: 'info',
    summary: 'The signature matches the key embedded beside it, which does not say who signed.',
  },
  'manifest/revocation-unchecked': {
    severity: 'info',
    summary: 'The signature has revocation data, which Specimen does not look up.',
  },
  'manifest/presentation-proof': {
    severity: 'error',
    summary: 'A `presentationProof` does not verify, or is of a type other than `did-auth`.',
  },
};
