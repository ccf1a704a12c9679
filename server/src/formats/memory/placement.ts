import type { Finding } from '../../base/finding';
import { basename, join, relative } from '../../base/paths';
import { listOf, quote } from '../../text/wording';
import { ENTRY, kindOf, PACKAGE, packageOf } from './layout';
import { isArchived, startOfFile, type MemoryFile } from './memory-file';

export function misplacedFile({ document, kind, owner, folder }: MemoryFile): Finding[] {
  // Models for probabilistic inference share the extension.
  if (kind !== 'memory' || packageOf(document.path) || /^\s*(MARKOV|BAYES)\s+\d/.test(document.text)) return [];
  const name = basename(document.path);
  const place = owner ? quote(`${relative(folder, join(owner, PACKAGE))}/`) : `a project's "${PACKAGE}/" folder`;
  const message = `${quote(name)} belongs in ${place}; only workspace.uai may stand outside one`;
  return [{ ...startOfFile(document), code: 'memory/misplaced-file', message }];
}

/** Reported once for a package: on its `AGENTS.md` or, where it has none, on its first file. */
export function missingFiles(file: MemoryFile, required: string[]): Finding[] {
  const { disk, document, owner, home } = file;
  if (required.length === 0 || owner !== home || isArchived(file, document.path)) return [];
  const folder = join(owner, PACKAGE);
  const entry = disk.list(owner).find(({ name }) => name.toLowerCase() === ENTRY.toLowerCase());
  const bearer = entry ? join(owner, entry.name) : disk.walk(folder).find((path) => kindOf(path) !== undefined);
  const missing = required.filter((name) => !disk.kindAt(join(folder, name.replace(/^\.uai\//, ''))));
  if (bearer !== document.path || missing.length === 0) return [];
  const message = `"${PACKAGE}/" lacks ${listOf(missing.map(quote), 'and')}, which specimen.json requires`;
  return [{ ...startOfFile(document), code: 'memory/missing-file', message }];
}
