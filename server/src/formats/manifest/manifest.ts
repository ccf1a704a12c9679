import { nodeAt, stringAt, type JsonNode, type ObjectNode, type Step, type StringNode } from '../../notation/tree';
import { hasPlaceholder } from '../../schema/explain/string-formats';
import { Match } from '../../schema/match';
import type { JsonSite } from '../../workspace/format';
import { contextsOf, isManifest } from './recognise';

export const VERSIONS = ['0.1', '0.2', '0.3', '0.4', '0.5'] as const;
export type Version = (typeof VERSIONS)[number];

export const LIMITS = {
  bytes: 1024 * 1024,
  canonicalBytes: 1_000_000,
  depth: 10,
  items: 1000,
  proofBytes: 51_200,
  allProofBytes: 512_000,
};

export interface Manifest {
  site: JsonSite;
  root: ObjectNode;
  /** As `manifestVersion` states it or, where that is missing or elided, as the context implies. */
  version: Version | undefined;
}

export function manifestAt(site: JsonSite): Manifest | undefined {
  if (!isManifest(site) || site.root.kind !== 'object') return undefined;
  const { root } = site;
  const named = stringAt(root, 'manifestVersion') ?? contextVersion(root);
  return { site, root, version: VERSIONS.find((version) => version === named) };
}

export function contextVersion(root: JsonNode): string | undefined {
  return contextsOf(root)
    .map((context) => /universalmanifest\.net\/ns\/(?:universal-manifest\/)?v(\d+\.\d+)/.exec(context)?.[1])
    .find(Boolean);
}

export function isAtLeast({ version }: Manifest, first: Version): boolean {
  return version !== undefined && version >= first;
}

/** With no known version, only what all versions share applies. */
export function matchOf({ site, root, version }: Manifest): Match {
  const name = version ? `manifest/v${version}` : 'manifest/parts/envelope';
  return new Match(site.workspace.bundled.installed(name), root);
}

export function entriesOf({ root }: Manifest, list: string): ObjectNode[] {
  const node = nodeAt(root, list);
  return node?.kind === 'array' ? node.items.filter((item) => item.kind === 'object') : [];
}

/** Whether `entriesOf` gives all that the list holds, with nothing elided or malformed. */
export function showsAllOf({ root }: Manifest, list: string): boolean {
  const node = nodeAt(root, list);
  return node ? node.kind === 'array' && node.items.every(({ kind }) => kind === 'object') : !root.partial;
}

export function isDelegation(pointer: JsonNode): boolean {
  return stringAt(pointer, '@type') === 'um:agentDelegation';
}

/** A string in a fence that stands for a value, such as `<signature>` or `urn:uuid:...`. Prose that trails off does not. */
export function isStandIn({ site }: Manifest, node: JsonNode): boolean {
  if (!site.fence || node.kind !== 'string') return false;
  const { value } = node;
  return (/^[<{]|^\S*$/.test(value) && hasPlaceholder(value)) || value.includes('PLACEHOLDER');
}

/** A string that has something in it and is meant literally, so that rules can compare it. */
export function literalAt(manifest: Manifest, from: JsonNode | undefined, ...path: Step[]): StringNode | undefined {
  const node = nodeAt(from, ...path);
  return node?.kind === 'string' && node.value !== '' && !isStandIn(manifest, node) ? node : undefined;
}
