import { expect, test } from 'vitest';
import { pinGuesses } from '../../server/src/examples/infer/pin';
import { fileSite } from '../../server/src/workspace/sites';
import { actionsAt } from '../support/checks';
import { findingsOf } from '../support/findings';

const text = { type: 'string' };
const ferry = {
  type: 'object',
  required: ['vessel', 'berth'],
  properties: { vessel: { ...text, ucp_request: 'required' }, berth: text, operator: text, route: text },
};
const EXCERPT = '```json\n{\n  "vessel": "Selje",\n  "operator": "Fjord",\n  "route": "A"\n  // ...\n}\n```\n';

test.each([
  ['ucp:example', { '/source/schemas/ferry.json': ferry }, 'Annotate: schema=ferry (finds 1 error)', 0],
  ['specimen:example', { '/specimen.json': {}, '/schemas/ferry.json': ferry }, 'Annotate: schema=ferry', 1],
])('an excerpt is judged as %s, which is what would be written, reads it', async (_, files, title, pinned) => {
  const { offered } = await actionsAt(`//- /docs/page.md\n$0${EXCERPT}`, { files });
  expect(offered[0].title).toBe(title);
  const { workspace, document } = await findingsOf(EXCERPT, { files });
  expect((await pinGuesses(fileSite(workspace, document))).pinned).toHaveLength(pinned);
});
