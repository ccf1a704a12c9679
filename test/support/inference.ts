import { allFencesOf } from '../../server/src/page/all-fences';
import { readPage } from '../../server/src/page/read-page';
import { fenceSite } from '../../server/src/workspace/fence-sites';
import { fileSite } from '../../server/src/workspace/sites';
import { fixture } from './fixture';

export const [text, number] = [{ type: 'string' }, { type: 'number' }];
export const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more });
export const closed = (properties, required = []) => object(properties, required, { additionalProperties: false });
export const listOf = (items) => ({ type: 'array', items });
export const fence = (body, info = 'json') =>
  `~~~${info}\n${typeof body === 'string' ? body : JSON.stringify(body, null, 1)}\n~~~\n\n`;

/** The files of a project that infers, with each schema under its name. */
export function inferringFiles(schemas, others = {}) {
  const named = Object.entries(schemas).map(([name, schema]) => [`/schemas/${name}.json`, schema]);
  return { '/specimen.json': { unannotated: 'infer' }, ...Object.fromEntries(named), ...others };
}

/** The last block of a page. */
export function lastBlock(page: string, schemas, { path = '/docs/page.md', files = {} } = {}) {
  const { workspace } = fixture('//- /unused.txt\n', { files: inferringFiles(schemas, { ...files, [path]: page }) });
  const file = fileSite(workspace, workspace.files.document(path));
  return fenceSite(file, allFencesOf(readPage(file.document)).at(-1));
}
