import { createWorkspace } from '../../server/src/specimen';
import { memoryHost } from './memory-host';

const FILE_HEADER = /^\/\/- (\S.*)$/;
const CARETS = /^((?:\/\/)? *)(\^+) (error|warning|info) (\S+): (.*)$/;

export interface FixtureOptions {
  /** More files by path; a value that is not text or bytes is written as JSON. */
  files?: Record<string, unknown>;
  /** An ISO date-time for the host's clock. */
  now?: string;
  eol?: string;
}

export function dedent(text: string) {
  const lines = text.replace(/^\n/, '').replace(/\n *$/, '\n').split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/[^ ]/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** `'''` stands for three backticks, which a template literal cannot hold. */
export function fixtureText(text: string, eol = '\n') {
  return dedent(text).replace(/\n?$/, '\n').replaceAll("'''", '```').replaceAll('\n', eol);
}

/**
 * Reads an inline fixture. `//- /path` starts a file; without one, the text is /docs/page.md. A line of carets gives a
 * diagnostic expected on the line above, and `$0` is the cursor.
 */
export function fixture(text: string, { files = {}, now, eol = '\n' }: FixtureOptions = {}) {
  const written = new Map<string, string[]>();
  const expected: string[] = [];
  let path = '/docs/page.md';
  for (const line of fixtureText(text).replace(/\n$/, '').split('\n')) {
    const [header, carets] = [FILE_HEADER.exec(line), CARETS.exec(line)];
    if (header) path = header[1];
    if (!written.has(path)) written.set(path, []);
    if (carets) {
      const [, before, marks, severity, code, message] = carets;
      expected.push(
        label(path, written.get(path).length, before.length + 1, marks.length, { severity, code, message }),
      );
    } else if (!header) written.get(path).push(line);
  }
  const disk = new Map<string, string | Uint8Array>();
  for (const [name, content] of Object.entries(files)) {
    disk.set(
      name,
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content, null, 2),
    );
  }
  let cursor = { path: [...written.keys()][0], offset: undefined };
  for (const [name, lines] of written) {
    const content = lines.map((line) => line + eol).join('');
    if (content.includes('$0')) cursor = { path: name, offset: content.indexOf('$0') };
    disk.set(name, content.replace('$0', ''));
  }
  const workspace = createWorkspace(memoryHost(disk, now && Date.parse(now)), { workingFolder: '/' });
  const document = workspace.files.document(cursor.path);
  return { workspace, disk, expected, paths: [...written.keys()], document, offset: cursor.offset };
}

export function label(path, line, column, length, { severity, code, message }) {
  return `${path}:${line}:${column}+${length} ${severity} ${code}: ${message}`;
}
