import type { CodeDescription } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { join } from '../base/paths';
import { remember } from '../base/remember';
import type { Session } from './session';

const links = new Map<string, CodeDescription | undefined>();

/** The code's line in the copy of docs/rules.md that is installed with Specimen. */
export function ruleLink({ capabilities, workspace }: Session, code: string): CodeDescription | undefined {
  if (!capabilities.textDocument?.publishDiagnostics?.codeDescriptionSupport) return undefined;
  return remember(links, code, () => {
    const rules = workspace.files.document(join(workspace.host.bundledSchemas, '../docs/rules.md'));
    const entry = rules?.text.indexOf(`| \`${code}\``) ?? -1;
    if (!rules || entry < 0) return undefined;
    return {
      href: URI.file(rules.path)
        .with({ fragment: `L${rules.positionAt(entry).line + 1}` })
        .toString(),
    };
  });
}
