import { checkPath } from '../../server/src/workspace/check';
import { fixture, type FixtureOptions } from './fixture';

/** Checks one file's exact text. Each finding reads `code «the text under it»: message`. */
export async function findingsOf(text: string | Uint8Array, options: FixtureOptions = {}, path = '/docs/page.md') {
  const { workspace } = fixture('//- /unused.txt\n', { ...options, files: { ...options.files, [path]: text } });
  const { document, diagnostics, examples } = await checkPath(workspace, path);
  return {
    ...{ workspace, document, diagnostics },
    status: examples.map(({ status }) => status).join(),
    codes: diagnostics.map(({ code }) => code),
    findings: diagnostics.map(
      (diagnostic) => `${diagnostic.code} «${document.slice(diagnostic)}»: ${diagnostic.message}`,
    ),
  };
}
