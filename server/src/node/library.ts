import { isInside, resolve } from '../base/paths';
import { convert as convertMessage, FORMS } from '../formats/messages/keyless/convert';
import { messageIn } from '../formats/messages/keyless/find';
import { PLAIN_LAYOUT } from '../formats/messages/keyless/write';
import { createWorkspace } from '../specimen';
import { Document } from '../text/document';
import { listOf, quote } from '../text/wording';
import { fileSite, wholeFile } from '../workspace/sites';
import { nodeHost } from './host';
import type * as Library from './library-types';
import { runCheck } from './run/check-run';
import { pathsToCheck } from './run/coverage';
import { reportOf } from './run/json-report';

const host = nodeHost(resolve(__dirname, '../schemas'));

export const check: typeof Library.check = async ({ cwd = '.', paths = [], texts = {}, showBaseline } = {}) => {
  const workingFolder = resolve(process.cwd(), cwd);
  const workspace = createWorkspace(host, { workingFolder });
  const { files } = workspace;
  if (!files.isFolder(workingFolder)) throw new Error(`${quote(cwd)} is not a folder`);
  for (const [path, text] of Object.entries(texts)) files.setBuffer(new Document(resolve(workingFolder, path), text));
  const named = paths.map((given) => {
    const path = resolve(workingFolder, given);
    if (!files.isFile(path) && !files.isFolder(path)) throw new Error(`${quote(given)} does not exist`);
    return path;
  });
  const scope = { workingFolder, named, roots: named };
  const unsaved = files.openPaths.filter((path) => named.length === 0 || named.some((root) => isInside(root, path)));
  const results = await runCheck(workspace, scope, [...new Set([...pathsToCheck(workspace, scope), ...unsaved])]);
  if (showBaseline) results.showAccepted();
  return reportOf(results);
};

export const convert: typeof Library.convert = (text, { to }) => {
  if (!FORMS.includes(to)) throw new Error(`"to" must be ${listOf(FORMS, 'or')}, not ${quote(to)}`);
  const site = wholeFile(fileSite(createWorkspace(host), new Document('/message.json', text)));
  const message = messageIn(site);
  const fault = site.parsed.limit ?? site.parsed.errors[0];
  const result = message ? convertMessage(message, to, to === 'keyed' ? PLAIN_LAYOUT : undefined) : fault;
  if (typeof result === 'string') return result;
  if (!result) throw new Error('not converted: it is no UAI-1 or IOTA-1 message');
  throw new Error(`not converted: line ${site.document.positionAt(result.start).line + 1}: ${result.message}`);
};
