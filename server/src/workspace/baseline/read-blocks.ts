import type { Finding } from '../../base/finding';
import { remember } from '../../base/remember';
import { allFencesOf } from '../../page/all-fences';
import { readPage } from '../../page/read-page';
import { quote } from '../../text/wording';
import { looseSite } from '../fence-sites';
import type { FileSite, JsonSite } from '../format';
import type { Example } from '../report';
import { isAnnotated, jsonSites } from '../sites';
import { recordOf } from './accept';
import { baselineOf, BASELINE_FILE } from './file';
import { fingerprintOf } from './fingerprint';

const KEYS_IN_A_LABEL = 5;
/** A longer key, or one with many digits, is data, and may be a secret. */
const NAME = /^(?!(?:.*\d){4})[^\s#]{1,32}$/;

interface Block {
  site: JsonSite;
  example: Example | undefined;
  /** What it was read by: a schema's name, or nothing for a format that needs none. */
  schema: string | undefined;
}

/** The labels of the blocks that were read, by schema. */
export function readBlocksOf(file: FileSite, examples: readonly Example[]): Map<string, string[]> {
  const blocks = blocksOf(file, examples);
  const unread = new Set(blocks.flatMap(({ site, schema }) => (schema === undefined ? keysOf(site) : [])));
  const read = new Map<string, string[]>();
  for (const { site, schema } of blocks) {
    if (schema === undefined) continue;
    const keys = keysOf(site);
    remember(read, schema, () => []).push(keys === '' || unread.has(keys) ? exactLabelOf(site) : keys);
  }
  return read;
}

/** An error for each block that the baseline has as read, and that is now passed over. */
export function noLongerRead(file: FileSite, examples: readonly Example[]): Finding[] {
  const { read } = recordOf(baselineOf(file), file.path);
  const blocks = read ? blocksOf(file, examples) : [];
  const passedOver = blocks.filter(
    ({ site, example, schema }) =>
      schema === undefined && !isAnnotated(site) && (example?.status ?? 'skipped') === 'skipped',
  );
  if (!read || passedOver.length === 0) return [];
  const schemas = new Map<string, string[]>();
  for (const [schema, labels] of Object.entries(read))
    for (const label of labels) remember(schemas, label, () => []).push(schema);
  const claim = (site: JsonSite): string | undefined =>
    schemas.get(exactLabelOf(site))?.pop() ?? schemas.get(keysOf(site))?.pop();
  for (const { site, schema } of blocks) if (schema !== undefined) claim(site);
  return passedOver.flatMap(({ site }) => {
    const schema = claim(site);
    if (schema === undefined) return [];
    const message = `this block is no longer checked, though ${BASELINE_FILE} has it as read${schema && ` by ${quote(schema)}`}; bring it or the schema up to date, or run "specimen baseline" if that is meant`;
    return { ...(site.fence?.openingLine ?? file.document.lineAt(0)), code: 'baseline/unread', message };
  });
}

/** Every fence of a page, since a project that has lost its schemas looks at fewer. */
function blocksOf(file: FileSite, examples: readonly Example[]): Block[] {
  const byStart = new Map(examples.map((example) => [example.start, example]));
  const sites = file.workspace.isPage(file.path)
    ? allFencesOf(readPage(file.document)).map((fence) => looseSite(file, fence))
    : jsonSites(file);
  return sites.map((site) => {
    const example = byStart.get(site.span.start);
    return { site, example, schema: example?.readBy?.schema ?? (example?.status === 'passed' ? '' : undefined) };
  });
}

/** Values change more often than keys do, so a block goes by its keys wherever those tell it apart. */
function keysOf({ root }: JsonSite): string {
  const object = root.kind === 'array' ? root.items[0] : root;
  const keys = object?.kind === 'object' ? [...object.members.keys()] : [];
  return keys
    .filter((key) => NAME.test(key))
    .slice(0, KEYS_IN_A_LABEL)
    .join(' ');
}

function exactLabelOf(site: JsonSite): string {
  return `${keysOf(site)} #${fingerprintOf(site.fence?.body ?? site.document.text)}`.trimStart();
}
