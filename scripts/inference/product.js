import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { root } from '../lib/paths.js';

const EXPORTS = `
  export { annotationOf } from './examples/annotation';
  export { allReadings } from './examples/infer/choice';
  export { evidenceFor, tableOf, weigh } from './examples/infer/evidence/table';
  export { HABIT } from './examples/infer/evidence/habit';
  export { SETTLES } from './examples/infer/evidence/row';
  export { sceneOf, valuesToGuess } from './examples/infer/infer';
  export { survey } from './examples/infer/survey';
  export { trialsOf } from './examples/infer/trial';
  export { nodeHost } from './node/host';
  export { descendantsOf } from './notation/tree';
  export { allFencesOf } from './page/all-fences';
  export { readPage } from './page/read-page';
  export { createWorkspace } from './specimen';
  export { Document } from './text/document';
  export { applyEdits } from './text/span';
  export { pagesOf } from './workspace/discover';
  export { fenceSite, looseSite } from './workspace/fence-sites';
`;

/** The parts of the source that weigh evidence, as they stand now. The built command does not export them. */
export async function loadProduct() {
  const { outputFiles } = await build({
    stdin: { contents: EXPORTS, resolveDir: path.join(root, 'server/src') },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports;
}
