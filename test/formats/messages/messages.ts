import { createWorkspace } from '../../../server/src/specimen';
import { actions } from '../../../server/src/features/actions';
import { starters } from '../../../server/src/formats/messages/uai/starters';
import { convert } from '../../../server/src/formats/messages/keyless/convert';
import { messagesIn } from '../../../server/src/formats/messages/keyless/find';
import { checksumOf } from '../../../server/src/formats/messages/keyless/hash';
import { PLAIN_LAYOUT } from '../../../server/src/formats/messages/keyless/write';
import { Document } from '../../../server/src/text/document';
import { applyEdits } from '../../../server/src/text/span';
import { checkDocument } from '../../../server/src/workspace/check';
import { fileSite } from '../../../server/src/workspace/sites';
import { memoryHost } from '../../support/memory-host';

export const workspace = createWorkspace(memoryHost(new Map()), { workingFolder: '/' });
export const STARTERS = Object.fromEntries(starters({ workspace }).map(({ label, value }) => [label, value]));

export const REQUEST = 'uai.intent.request.v1';
export const RESPONSE = 'uai.intent.response.v1';
export const CAPABILITY = 'uai.capability.statement.v1';
export const ERROR = 'uai.error.v1';
export const RESULT = 'uai.conformance.result.v1';
export const TASK = 'uai.task.status.v1';

/** A profile's starter with changes by dotted path, `undefined` removing a field, and with its checksum made right. */
export function uai(profile: string, changes = {}) {
  const message = structuredClone(STARTERS[profile]);
  for (const [path, value] of Object.entries(changes)) {
    const steps = path.split('.');
    const owner = steps.slice(0, -1).reduce((object, step) => object[step], message);
    if (value === undefined) delete owner[steps.at(-1)];
    else owner[steps.at(-1)] = value;
  }
  if (message.integrity && !('integrity.checksum' in changes)) message.integrity.checksum = checksumOf(message);
  return message;
}

export function iota(changes = {}) {
  const head = { profile: 'jai.iota-1.message.v1', uai_version: 'UAI-1', locale: 'en', direction: 'ltr' };
  return { ...head, normalization: 'NFC', registry: 'r', payload: { intent: 'look', subject: 'M31' }, ...changes };
}

export const textOf = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 2));

/** A page with one fence, which is annotated if a schema is named. */
export function page(content, schema?: string) {
  return `# Page\n\n${schema ? `<!-- ucp:example schema=${schema} -->\n` : ''}~~~json\n${textOf(content)}\n~~~\n`;
}

/** Opens a page or a JSON file, as an editor would. `$0` is the cursor. */
export function open(content) {
  const marked = textOf(content);
  const document = new Document(marked.startsWith('#') ? '/page.md' : '/message.json', marked.replace('$0', ''));
  workspace.edit(document);
  return { document, file: fileSite(workspace, document), offset: marked.indexOf('$0') };
}

export const messageOf = (content) => messagesIn(open(content).file)[0];

/** The converted text, or the reason for the refusal. */
export function converted(content, form, layout?) {
  const result = convert(messageOf(content), form, layout);
  return typeof result === 'string' ? result : { refused: result.message };
}

export const keyless = (content) => converted(content, 'keyless', PLAIN_LAYOUT);

/** Each diagnostic as `severity code «text under it» message`. */
export async function findings(content) {
  const { document } = open(content);
  const { diagnostics } = await checkDocument(workspace, document);
  return diagnostics.map((each) => `${each.severity} ${each.code} «${document.slice(each)}» ${each.message}`);
}

export async function statuses(content) {
  return (await checkDocument(workspace, open(content).document)).examples.map(({ status }) => status);
}

/** The actions at the cursor, or else at the first diagnostic. */
export async function offered(content) {
  const { document, offset } = open(content);
  const at = offset >= 0 ? offset : (await checkDocument(workspace, document)).diagnostics[0].start;
  return { document, all: await actions(workspace, document, { start: at, end: at }) };
}

export async function fixed(content, title: string) {
  const { document, all } = await offered(content);
  const action = all.find((each) => each.title === title && !each.disabled);
  if (!action) throw new Error(`${title} is not among: ${all.map((each) => each.title).join('; ')}`);
  return applyEdits(document.text, action.edits);
}
