import { basename } from '../../../base/paths';
import { stringAt, type JsonNode, type ObjectNode } from '../../../notation/tree';
import { Match } from '../../../schema/match';
import type { JsonSite } from '../../../workspace/format';
import { KeyedView } from './keyed-view';
import { familyOf, profileNodeOf, type Family } from './recognise';
import { IOTA_PROFILE, rootOrderOf, UAI_PROFILES, type Field } from './registry';

/** A UAI-1 or IOTA-1 message in any of its forms. */
export interface Message {
  site: JsonSite;
  family: Family;
  profile: string | undefined;
  fields: Field[];
  written: JsonNode;
  /** The message with its field names, whether or not the text has them. */
  keyed: ObjectNode;
  /** Present when it is written keyless. */
  view?: KeyedView;
}

export function readMessage(site: JsonSite, written = site.root): Message | undefined {
  const family = familyOf(written);
  if (!family) return undefined;
  const profile = stringAt(profileNodeOf(family, written));
  const common = { site, family, profile, written, fields: rootOrderOf(family, profile) };
  if (written.kind !== 'array') return written.kind === 'object' ? { ...common, keyed: written } : undefined;
  const view = new KeyedView(written, common.fields);
  return { ...common, keyed: view.root, view };
}

/** Applies the schema of the message's profile or, where there is none, that of the envelope. */
export function matchOf({ site, family, profile = '', keyed }: Message): Match {
  const name =
    family === 'iota' ? `iota/${IOTA_PROFILE}` : `uai/${UAI_PROFILES.includes(profile) ? profile : 'envelope'}`;
  return new Match(site.workspace.bundled.installed(name), keyed);
}

/** The name of the field that a node is, or lies in. */
export function fieldNameOf(node: JsonNode | undefined): string | undefined {
  return node && (node.member?.name ?? fieldNameOf(node.parent));
}

/** A buffer with no file has a path of the form `<scheme address> name`. */
export function fileNameOf({ site }: Message): string {
  return basename(site.path).replace(/^<.*> /, '');
}
